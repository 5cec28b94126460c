package dev.hasp.standalone.binding;

import dev.hasp.api.session.PadlocHold;
import dev.hasp.api.session.PadlocReads;
import dev.hasp.api.session.SeenSignatures;
import dev.hasp.api.vault.PadlocVaults;
import dev.hasp.operations.doctor.ListenAddresses;
import dev.hasp.padloc.call.NativeServices;
import dev.hasp.service.call.Implementation;
import dev.hasp.service.call.LocalCalls;
import dev.hasp.service.settings.Settings;
import io.quarkus.vertx.http.HttpServerStart;
import io.quarkus.vertx.http.HttpsServerStart;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.http.PoolOptions;
import io.vertx.core.http.RequestOptions;
import io.vertx.core.net.SocketAddress;
import jakarta.enterprise.event.ObservesAsync;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;

/** The Padloc adapter calls this server's own port, so that its calls pass every check that a client's do. */
@Singleton
class PadlocBindings implements NativeServices {

    private static final int CONNECTIONS = 256;

    private final HttpClient client;
    private final Promise<SocketAddress> ownAddress = Promise.promise();

    PadlocBindings(Vertx vertx, Settings settings) {
        // The certificate is not checked: it names the public host and may be renewed at any time. The other end is
        // this process's own listening socket, so the bytes never leave the machine.
        boolean tls = settings.tls().isPresent();
        this.client = vertx.createHttpClient(
                new HttpClientOptions().setSsl(tls).setTrustAll(tls).setVerifyHost(false),
                new PoolOptions().setHttp1MaxSize(CONNECTIONS));
    }

    void listening(@ObservesAsync HttpServerStart started) {
        note(started.options());
    }

    void listeningWithTls(@ObservesAsync HttpsServerStart started) {
        note(started.options());
    }

    private void note(HttpServerOptions own) {
        ownAddress.tryComplete(
                SocketAddress.inetSocketAddress(own.getPort(), ListenAddresses.reachable(own.getHost())));
    }

    @Override
    public Future<HttpClientRequest> open(HttpMethod method, String target) {
        return ownAddress
                .future()
                .compose(address -> client.request(new RequestOptions()
                        .setServer(address)
                        .setHost("localhost")
                        .setPort(address.port())
                        .setMethod(method)
                        .setURI(target)
                        .setConnectTimeout(SILENCE.toMillis())
                        .setIdleTimeout(SILENCE.toMillis())));
    }

    @Produces
    @Singleton
    static PadlocHold padlocHold(LocalCalls calls, @Implementation Instance<PadlocHold> owner) {
        return calls.bind(PadlocHold.class, owner::get);
    }

    @Produces
    @Singleton
    static SeenSignatures seenSignatures(LocalCalls calls, @Implementation Instance<SeenSignatures> owner) {
        return calls.bind(SeenSignatures.class, owner::get);
    }

    @Produces
    @Singleton
    static PadlocReads padlocReads(LocalCalls calls, @Implementation Instance<PadlocReads> owner) {
        return calls.bind(PadlocReads.class, owner::get);
    }

    @Produces
    @Singleton
    static PadlocVaults padlocVaults(LocalCalls calls, @Implementation Instance<PadlocVaults> owner) {
        return calls.bind(PadlocVaults.class, owner::get);
    }
}
