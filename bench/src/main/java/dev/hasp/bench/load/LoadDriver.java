package dev.hasp.bench.load;

import dev.hasp.bench.report.Workload;
import java.io.IOException;
import java.time.Duration;

/** The clients of one protocol at one server. */
public interface LoadDriver {

    /** Load that is ready to start. */
    @FunctionalInterface
    interface Prepared {
        LoadOutcome run() throws IOException, InterruptedException;
    }

    /** Does all that is no part of the work, such as making the accounts on first use. */
    Prepared prepare(Workload workload, Duration length) throws IOException, InterruptedException;
}
