package dev.hasp.bench.scale;

import static java.util.Objects.requireNonNull;

import dev.hasp.bench.report.BenchReport;
import dev.hasp.bench.report.PerformanceTarget;
import dev.hasp.bench.rig.CommandResult;
import dev.hasp.bench.rig.RunningServer;
import dev.hasp.bench.rig.TemporaryWorkspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Whether the command's time and memory grow faster than a vault does. */
public final class ItemScaling {

    private static final int FEW = 5_000;
    private static final int MANY = 50_000;

    private ItemScaling() {}

    public static void run(TemporaryWorkspace scope, RunningServer server, BenchReport report)
            throws IOException, InterruptedException {
        Map<String, CommandResult> few = commands(scope, server, FEW);
        commands(scope, server, MANY).forEach((name, many) -> {
            CommandResult small = requireNonNull(few.get(name));
            String work = name + " at 50,000 items against 5,000: ";
            double growth = (double) MANY / FEW;
            report.add(
                    PerformanceTarget.within(work + "time", many.millis() / 1000, small.millis() / 1000, "s", growth));
            report.add(PerformanceTarget.within(
                    work + "memory", many.peakMegabytes(), small.peakMegabytes(), "MB", growth));
        });
    }

    private static Map<String, CommandResult> commands(TemporaryWorkspace scope, RunningServer server, int count)
            throws IOException, InterruptedException {
        CommandUser terminal = CommandUser.signUp(scope, server);
        CommandUser other = terminal.otherDevice();
        Map<String, CommandResult> runs = new LinkedHashMap<>();
        runs.put(
                "`hasp import`",
                terminal.hasp("import", bitwardenFile(scope, count).toString()));
        runs.put("A first sync, by `hasp item list`", other.hasp("item", "list"));
        runs.put("`hasp unlock`", terminal.unlock());
        runs.put("`hasp item get`", terminal.hasp("item", "get", "Site " + count, "--field", "password"));
        runs.put("`hasp item add`", terminal.hasp("item", "add", "One more", "--generate"));
        CommandResult export = terminal.hasp("export", "--format", "json");
        runs.put("`hasp export`", export);
        long exported = Pattern.compile("\"Site [0-9]+\"")
                .matcher(export.text())
                .results()
                .count();
        if (exported != count) {
            throw new IOException(count + " items went in, and " + exported + " came out");
        }
        return runs;
    }

    static Path bitwardenFile(TemporaryWorkspace scope, int count) throws IOException {
        Stream<String> rows = IntStream.rangeClosed(1, count)
                .mapToObj(i ->
                        ",,login,Site %d,,,https://site%1$d.example.com,ada%1$d,%s,".formatted(i, UUID.randomUUID()));
        String heading = "folder,favorite,type,name,notes,fields,login_uri,login_username,login_password,login_totp";
        return Files.write(
                scope.folder().resolve(count + ".csv"),
                Stream.concat(Stream.of(heading), rows).toList());
    }
}
