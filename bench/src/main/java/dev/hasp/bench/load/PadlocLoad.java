package dev.hasp.bench.load;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.hasp.api.json.Json;
import dev.hasp.bench.report.BenchReport;
import dev.hasp.bench.report.ClientProtocol;
import dev.hasp.bench.report.ServerShape;
import dev.hasp.bench.report.Workload;
import dev.hasp.bench.rig.HaspLauncher;
import dev.hasp.bench.rig.Mailpit;
import dev.hasp.bench.rig.RunningServer;
import dev.hasp.bench.rig.TemporaryWorkspace;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The workloads of {@code load.js} in Padloc's driver, which lies beside the checkout. {@code windows.js} runs them on demand. */
public final class PadlocLoad implements LoadDriver {

    public static final Path SCRIPT =
            HaspLauncher.CHECKOUT.resolve("../shared/padloc/driver/load.js").toAbsolutePath();

    record Answer(LoadOutcome outcome, @Nullable Audit audit) {}

    record Audit(long acknowledged, long lost) {}

    private final Process node;
    private final IdleSessions idle;

    public PadlocLoad(TemporaryWorkspace scope, RunningServer server, int clients) throws IOException {
        var command = new ProcessBuilder(
                "node", HaspLauncher.CHECKOUT.resolve("bench/windows.js").toString(), SCRIPT.toString());
        Map<String, String> settings = command.environment();
        settings.remove("SECOND_URL");
        settings.put("SERVER_URL", server.url().toString());
        settings.put("MAILPIT_URL", ((Mailpit) server.mail()).url().toString());
        settings.put("ITERATIONS", "1000");
        settings.put("MEMBERS", Integer.toString(BenchOrg.MEMBERS));
        settings.put("CLIENTS", Integer.toString(clients));
        this.node = scope.start(command.redirectError(ProcessBuilder.Redirect.INHERIT));
        this.idle = new IdleSessions(server, ClientProtocol.PADLOC, clients);
    }

    @Override
    public Prepared prepare(Workload workload, Duration length) throws IOException, InterruptedException {
        if (workload == Workload.SESSIONS) {
            return idle.prepare();
        }
        ask(workload, Duration.ZERO);
        return () -> ask(workload, length).outcome();
    }

    /** After {@code contend}. What Padloc's own server loses is a finding, and no failure of Hasp or of the run. */
    public void countLostWrites(ServerShape shape, BenchReport report) throws IOException {
        Audit audit = requireNonNull(ask(Workload.CONTEND, Duration.ZERO).audit());
        String text = "%s lost %d of %d acknowledged writes to one vault."
                .formatted(shape.title(), audit.lost(), audit.acknowledged());
        if (audit.lost() == 0 || shape == ServerShape.PADLOC) {
            report.note(text);
        } else {
            report.fail(text);
        }
    }

    private Answer ask(Workload workload, Duration length) throws IOException {
        Writer orders = node.outputWriter(UTF_8);
        orders.write(workload.word() + " " + length.toMillis() / 1000.0 + "\n");
        orders.flush();
        String line = node.inputReader(UTF_8).readLine();
        if (line == null) {
            throw new IOException("Padloc's driver has ended");
        }
        return Json.read(line, Answer.class);
    }
}
