package dev.hasp.cli.agent;

import dev.hasp.api.resource.Names;
import dev.hasp.cli.agent.http.TlsFiles;
import dev.hasp.cli.context.CommandAction;
import dev.hasp.cli.context.CommandContext;
import dev.hasp.cli.shell.CommandFailure;
import dev.hasp.cli.shell.DurationArgument;
import dev.hasp.cli.trust.OfflinePolicy;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code hasp agent}. */
@Command(
        name = "agent",
        description = "Serve secrets to any program that reads from HashiCorp Vault or OpenBao.",
        footer = """

        A caller gives a machine's token as its Vault token, and reads secret/VAULT/ITEM.

        Examples:
          hasp agent --server https://hasp.example.com
          curl -H "X-Vault-Token: $HASP_TOKEN" 127.0.0.1:8200/v1/secret/data/Servers/db""")
public final class AgentCommand implements CommandAction {

    @Option(names = "--host", paramLabel = "ADDRESS", description = "Where to listen (default: 127.0.0.1).")
    String host = "127.0.0.1";

    @Option(names = "--port", paramLabel = "N", description = "8200 by default, or 0 for any that is free.")
    int port = 8200;

    @Option(
            names = "--serve-stale",
            paramLabel = "TIME",
            description = "Go on serving for this long, such as 1h, while the server is down.")
    @Nullable
    String serveStale;

    @Option(names = "--tls-cert", paramLabel = "FILE", description = "The certificate chain, in PEM.")
    @Nullable
    Path certificate;

    @Option(names = "--tls-key", paramLabel = "FILE", description = "Its private key, in PEM.")
    @Nullable
    Path key;

    @Option(names = "--listen-without-tls", description = "Let tokens and secrets cross the network unencrypted.")
    boolean withoutTls;

    @Override
    public void run(CommandContext context) {
        if (context.offline() == OfflinePolicy.ALWAYS) {
            throw CommandFailure.usage("The agent keeps no local copy, so it cannot work offline. See --serve-stale.");
        }
        Duration stale = serveStale == null ? Duration.ZERO : DurationArgument.parse("--serve-stale", serveStale);
        InetSocketAddress address = address();
        TlsFiles tls = tls();
        try (var stop = new StopRequest();
                var agent = new Agent(context, address, tls, tls != null || withoutTls, stale)) {
            String url = (tls == null ? "http://" : "https://")
                    + (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host) + ":" + agent.port();
            context.output().result(new Ready(url, context.client().url()), url + "\n");
            context.output().finish();
            while (!stop.await(Duration.ofSeconds(1))) {
                agent.tidy();
            }
        } catch (IOException e) {
            throw CommandFailure.io("Cannot listen on " + Names.oneLine(host) + ", port " + port, e);
        }
    }

    private InetSocketAddress address() {
        if (port < 0 || port > 65_535) {
            throw CommandFailure.usage("--port must be from 0 to 65535.");
        }
        var address = new InetSocketAddress(host, port);
        if (address.isUnresolved()) {
            throw CommandFailure.usage("--host must be an address or a name of this machine.");
        } else if (!address.getAddress().isLoopbackAddress() && certificate == null && !withoutTls) {
            throw CommandFailure.usage("Beyond loopback, others could read tokens and secrets. Give --tls-cert and"
                    + " --tls-key, or --listen-without-tls if the network encrypts them already.");
        }
        return address;
    }

    private @Nullable TlsFiles tls() {
        if (certificate == null && key == null) {
            return null;
        } else if (certificate == null || key == null || withoutTls) {
            throw CommandFailure.usage("Give --tls-cert and --tls-key together, and without --listen-without-tls.");
        }
        try {
            return new TlsFiles(certificate, key);
        } catch (IOException e) {
            throw CommandFailure.io("Cannot read the files of --tls-cert and --tls-key", e);
        }
    }

    record Ready(String url, String server) {}
}
