package dev.hasp.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.json.Json;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** {@code ./hasp serve} on a temporary folder, with limits that no benchmark reaches. Both go when this JVM exits. */
record Server(URI url, Path data) {

    private static final Pattern URL = Pattern.compile("http://[0-9.:]+");
    private static final Pattern CODE = Pattern.compile("(?m)^ +([0-9]{6})\\s*$");
    private static final Duration MAIL_TIME = Duration.ofMinutes(1);

    record StoredMail(String to, String text) {}

    static Server start() throws IOException {
        Path folder = Files.createTempDirectory("hasp-bench");
        Path data = folder.resolve("data");
        ProcessBuilder serve = new ProcessBuilder(
                        Path.of(System.getProperty("hasp.root", "."), "hasp").toString(),
                        "serve",
                        "--port",
                        "0",
                        "--data",
                        data.toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        serve.environment().keySet().removeIf(name -> name.startsWith("HASP_") && !name.equals("HASP_POSTGRES_BIN"));
        serve.environment().put("HASP_RATE_LIMIT_SCALE", "100000");
        Process process = serve.start();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            process.destroy();
            process.onExit().join();
            delete(folder);
        }));
        Matcher ready = URL.matcher(Objects.toString(process.inputReader(UTF_8).readLine(), ""));
        if (!ready.find()) {
            throw new IOException("the server did not start");
        }
        return new Server(URI.create(ready.group()), data);
    }

    /** Waits for a code to that address, and removes its mail. */
    String takeCode(EmailAddress address) throws IOException, InterruptedException {
        long start = System.nanoTime();
        while (System.nanoTime() - start < MAIL_TIME.toNanos()) {
            File[] mails = data.resolve("mail").toFile().listFiles((folder, name) -> name.endsWith(".json"));
            for (File file : mails == null ? new File[0] : mails) {
                StoredMail mail = Json.read(Files.readAllBytes(file.toPath()), StoredMail.class);
                Matcher code = CODE.matcher(mail.text());
                if (mail.to().equals(address.text()) && code.find()) {
                    Files.delete(file.toPath());
                    return code.group(1);
                }
            }
            Thread.sleep(50);
        }
        throw new IOException("no code was mailed to " + address);
    }

    private static void delete(Path folder) {
        try (Stream<Path> files = Files.walk(folder)) {
            files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
        } catch (IOException e) {
            System.err.println("Remove " + folder + " by hand: " + e.getMessage());
        }
    }
}
