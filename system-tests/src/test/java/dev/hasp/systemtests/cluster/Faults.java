package dev.hasp.systemtests.cluster;

import dev.hasp.systemtests.fixture.ClusterProcesses;
import java.util.List;

/** How much the fault tests break. Each restart costs a JVM's start, so all of it takes {@code -Dhasp.rounds=N}. */
final class Faults {
    static final boolean LONG_RUN = System.getProperty("hasp.rounds") != null;
    static final int ROUNDS = Integer.getInteger("hasp.rounds", 1);

    private Faults() {}

    /** Replica 1 or 2 of every application in the long run, and else of those named. */
    static List<String> replicas(int number, String... inShortRun) {
        return (LONG_RUN ? ClusterProcesses.APPLICATIONS : List.of(inShortRun))
                .stream().map(name -> name + "-" + number).toList();
    }
}
