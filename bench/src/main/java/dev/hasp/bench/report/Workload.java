package dev.hasp.bench.report;

import java.util.Locale;
import java.util.stream.Stream;

/** The kinds of operation, by the names that Padloc's driver gives those that it has. */
public enum Workload {
    LOGIN("SRP login and logout"),
    SYNC("Sync with nothing changed"),
    READ("Read a 100 KB vault"),
    WRITE("Write a 100 KB vault"),
    SHARED("Write a shared vault (20 vaults, 10 members)"),
    SESSIONS("Sync once from each of many idle sessions"),
    /** All clients write one vault. It shows whether an acknowledged write is lost. */
    CONTEND("Write one vault from all clients");

    private final String title;

    Workload(String title) {
        this.title = title;
    }

    public static Workload named(String word) {
        return Stream.of(values())
                .filter(workload -> workload.word().equals(word))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("there is no workload " + word + "; see --help"));
    }

    public String title() {
        return title;
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** What it is held against. Padloc's server reads the session for every call, so an idle one costs it the same. */
    public Workload atPadloc() {
        return this == SESSIONS ? SYNC : this;
    }

    /** The requests of one operation. */
    public int calls(ClientProtocol protocol) {
        boolean isNative = protocol == ClientProtocol.NATIVE;
        return switch (this) {
            case LOGIN -> isNative ? 4 : 3;
            case SYNC, SESSIONS -> isNative ? 1 : 2;
            case READ, WRITE, SHARED, CONTEND -> 1;
        };
    }

    /** How many times less CPU than Padloc's server Hasp is to need, or 0 if there is no target. */
    int factor(ServerShape shape, ClientProtocol protocol) {
        boolean isNative = protocol == ClientProtocol.NATIVE;
        if (shape == ServerShape.CLUSTER) {
            return switch (this) {
                case LOGIN -> isNative ? 12 : 10;
                case SYNC -> isNative ? 8 : 2;
                case READ -> isNative ? 8 : 5;
                case WRITE -> isNative ? 10 : 5;
                case SHARED -> isNative ? 20 : 15;
                case SESSIONS, CONTEND -> 0;
            };
        }
        return switch (this) {
            case LOGIN, SHARED -> 20;
            case SYNC -> 5;
            case READ, WRITE -> isNative ? 10 : 5;
            case SESSIONS, CONTEND -> 0;
        };
    }
}
