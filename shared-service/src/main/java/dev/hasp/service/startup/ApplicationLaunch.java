package dev.hasp.service.startup;

import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.QuarkusApplication;
import io.quarkus.runtime.util.ExceptionUtil;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.Map;

/** The step from checked settings to a running application. */
public final class ApplicationLaunch {
    private ApplicationLaunch() {}

    /**
     * A failover often moves a name, and the JVM would remember the old address for 30 seconds. It reads this at its first
     * look-up, and an operator's own setting wins.
     */
    public static void rememberNamesBriefly() {
        System.getProperties().putIfAbsent("sun.net.inetaddr.ttl", "5");
    }

    /** Quarkus would find this out too, but later and with a stack trace.
     *
     * @return the port, or a free one for 0
     */
    public static int checkAddress(String host, int port, String advice) {
        try (ServerSocket probe = new ServerSocket()) {
            probe.bind(new InetSocketAddress(InetAddress.getByName(host), port));
            return probe.getLocalPort();
        } catch (IOException e) {
            throw new StartupException(
                    "Cannot listen on %s, port %d: %s. Choose another %s."
                            .formatted(host, port, e.getMessage(), advice),
                    e);
        }
    }

    /** Runs until the process is told to stop. The values are taken literally. */
    public static void run(Map<String, String> configuration) {
        configure(configuration);
        Quarkus.run();
    }

    /** Runs the application until the task is done, and returns. */
    public static void run(Map<String, String> configuration, Class<? extends QuarkusApplication> task) {
        configure(configuration);
        Quarkus.run(task, (status, failure) -> {
            // With a handler of ours, Quarkus does not report it.
            if (failure != null) {
                System.err.println("hasp: " + ExceptionUtil.getRootCause(failure));
            }
        });
    }

    private static void configure(Map<String, String> configuration) {
        // Each hand-over between event loops wakes a thread, and SRP and the database need cores too. A -D option wins.
        System.getProperties()
                .putIfAbsent(
                        "quarkus.vertx.event-loops-pool-size",
                        Integer.toString(Math.max(1, Runtime.getRuntime().availableProcessors() / 2)));
        // In a configuration value a bare $ would start an expression.
        configuration.forEach((name, value) -> System.setProperty(name, value.replace("$", "\\$")));
    }
}
