package dev.hasp.bench.scale;

import dev.hasp.bench.load.Wire;
import dev.hasp.bench.report.Report;
import dev.hasp.bench.report.Table;
import dev.hasp.bench.report.Target;
import dev.hasp.bench.rig.Finished;
import dev.hasp.bench.rig.Scope;
import dev.hasp.bench.rig.Standalone;
import dev.hasp.crypto.Bytes;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Whether the largest attachment goes up and comes down whole, with small heaps at both ends. */
public final class LargeAttachment {

    private static final int MEGABYTES = 100;
    private static final String SMALL_HEAP = "-Xmx256m";

    private LargeAttachment() {}

    public static void run(Scope scope, Standalone running, Report report) throws IOException, InterruptedException {
        Standalone small = running.restart(scope, Map.of("JAVA_OPTS", SMALL_HEAP));
        Terminal terminal = Terminal.signUp(scope, small.server()).with("JAVA_OPTS", SMALL_HEAP);
        Path sent = randomFile(scope);
        Path received = scope.folder().resolve("received");
        terminal.hasp("item", "add", "Scan", "--generate");
        Finished up = terminal.hasp("attachment", "add", "Scan", sent.toString());
        Finished down = terminal.hasp("attachment", "get", "Scan", "sent", "--output", received.toString());
        boolean isWhole = Files.mismatch(sent, received) == -1;
        if (!isWhole) {
            report.fail("The attachment came back changed");
        }
        report.add(new Target(
                "A 100 MB attachment, with heaps of 256 MB",
                "%s up, %s down; at most %s resident in the command and %s in the server"
                        .formatted(
                                Table.number(up.millis() / 1000, "s"),
                                Table.number(down.millis() / 1000, "s"),
                                Table.number(Math.max(up.peakMegabytes(), down.peakMegabytes()), "MB"),
                                Table.number(small.peakMegabytes(), "MB")),
                "–",
                "–",
                "comes back whole",
                isWhole ? Target.Verdict.MET : Target.Verdict.MISSED));
    }

    private static Path randomFile(Scope scope) throws IOException {
        Path file = scope.folder().resolve("sent");
        try (OutputStream out = Files.newOutputStream(file)) {
            for (int i = 0; i < MEGABYTES; i++) {
                out.write(Bytes.random(1 << 20, Wire.RANDOM).toArray());
            }
        }
        return file;
    }
}
