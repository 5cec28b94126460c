package dev.hasp.padloc;

import dev.hasp.padloc.call.Budget;
import dev.hasp.service.http.RequestBodies;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/** Padloc's two routes. An app ignores the status, so a refusal is a 200 with an {@code error}, as it is from Padloc. */
@Singleton
class PadlocRoutes {

    /** A body is copied several times on its way through. */
    private static final long BUDGET_BYTES = Runtime.getRuntime().maxMemory() / 12;

    private final Adapter adapter;

    /** Apart, so that strangers, who can only upload, cannot keep anyone from reading. */
    private final Budget uploads = new Budget(BUDGET_BYTES);

    private final Budget downloads = new Budget(BUDGET_BYTES);

    PadlocRoutes(Adapter adapter) {
        this.adapter = adapter;
    }

    void register(@Observes Router router) {
        router.post("/").handler(this::serve);
        router.get("/healthcheck").order(-1000).handler(http -> http.response().end());
    }

    private void serve(RoutingContext http) {
        RequestBodies.discardWhatIsNotRead(http);
        Budget.Share upload = uploads.share();
        Budget.Share download = downloads.share();
        Runnable release = () -> {
            upload.release();
            download.release();
        };
        adapter.answer(Uploads.read(http, upload), download)
                .subscribe()
                .with(response -> send(http, response).onComplete(sent -> release.run()), failure -> {
                    release.run();
                    http.fail(500);
                });
    }

    private static Future<Void> send(RoutingContext http, byte[] response) {
        if (http.response().closed()) {
            return Future.succeededFuture();
        }
        return http.response()
                .putHeader("Content-Type", "application/json; charset=utf-8")
                .putHeader("Cache-Control", "no-store")
                .putHeader("X-Content-Type-Options", "nosniff")
                .end(Buffer.buffer(response));
    }
}
