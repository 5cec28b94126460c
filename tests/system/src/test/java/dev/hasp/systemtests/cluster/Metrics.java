package dev.hasp.systemtests.cluster;

import dev.hasp.systemtests.fixture.TestServer;
import dev.hasp.testkit.Call;
import java.util.stream.Stream;

/** Reads what Prometheus would. */
final class Metrics {
    private Metrics() {}

    /** The sum over a service's replicas of every series whose line starts so. */
    static double sum(String service, String series) {
        return lines(service)
                .filter(line -> line.startsWith(series))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .sum();
    }

    static Stream<String> lines(String service) {
        return Stream.of("-1", "-2")
                .map(replica ->
                        new Call(TestServer.cluster().url(service + replica, "metrics"), "GET", "/metrics").send())
                .flatMap(answer -> answer.hasStatus(200).text().lines());
    }
}
