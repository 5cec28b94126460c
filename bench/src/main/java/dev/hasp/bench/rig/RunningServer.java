package dev.hasp.bench.rig;

import java.net.URI;
import java.util.Map;

/**
 * A running server, of either shape or Padloc's.
 *
 * @param applications the ids of its own processes, by their names
 * @param stores those of PostgreSQL, MongoDB and Kafka
 */
public record RunningServer(
        URI url, Mailbox mail, ServerDatabase database, Map<String, Long> applications, Map<String, Long> stores) {

    /** Now, without the stores. */
    public double residentMegabytes() {
        return applications.values().stream()
                .mapToDouble(ProcFiles::residentMegabytes)
                .sum();
    }
}
