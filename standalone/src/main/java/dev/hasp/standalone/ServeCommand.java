package dev.hasp.standalone;

import dev.hasp.mail.delivery.SmtpCourier;
import dev.hasp.service.settings.Settings;
import dev.hasp.service.startup.StartupException;
import io.quarkus.runtime.Quarkus;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code hasp serve}. */
@Command(
        name = "serve",
        description =
                "Run the server, with its own PostgreSQL unless HASP_DATABASE_URL names one. Settings: docs/operations.md.")
final class ServeCommand implements Callable<Integer> {
    @CommandLine.ParentCommand
    private Main main;

    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    @Mixin
    private DataOption data;

    @Option(names = "--port", paramLabel = "PORT", description = "Default: 8420. With 0, any free port.")
    private int port = 8420;

    @Option(names = "--host", paramLabel = "HOST", description = "The address to listen on. Default: 127.0.0.1.")
    private String host = "127.0.0.1";

    @Option(
            names = "--replace-lost-keys",
            description = "Go on without server keys that are lost. It ends sessions and costs no vault.")
    private boolean replaceLostKeys;

    @Override
    public Integer call() {
        if (port < 0 || port > 65535) {
            throw new CommandLine.ParameterException(spec.commandLine(), "--port must be from 0 to 65535");
        }
        Settings settings = Settings.read(
                System.getenv(), warning -> spec.commandLine().getErr().println("hasp: warning: " + warning));
        DataLayout layout = data.layout();
        Storage storage = Storage.open(layout, settings, replaceLostKeys, this::checkAddress);
        Map<String, String> configuration = new HashMap<>(storage.configuration());
        configuration.putAll(SmtpCourier.configuration(settings));
        configuration.put("quarkus.http.host", host);
        configuration.put("quarkus.http.port", Integer.toString(port));
        configuration.put(ReadyLine.JSON_PROPERTY, Boolean.toString(main.json));
        // In a configuration value a bare $ would start an expression.
        configuration.forEach((name, value) -> System.setProperty(name, value.replace("$", "\\$")));
        storage.closeAfterApplication();
        Quarkus.run();
        return 0;
    }

    /** Quarkus would find this out too, but later and with a stack trace. */
    private void checkAddress() {
        try (ServerSocket probe = new ServerSocket()) {
            probe.bind(new InetSocketAddress(InetAddress.getByName(host), port));
            // For port 0, the event that announces the server would not say which port was taken.
            port = probe.getLocalPort();
        } catch (IOException e) {
            throw new StartupException(
                    "Cannot listen on %s, port %d: %s. Choose another --host or --port."
                            .formatted(host, port, e.getMessage()),
                    e);
        }
    }
}
