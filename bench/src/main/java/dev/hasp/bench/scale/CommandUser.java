package dev.hasp.bench.scale;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.json.Json;
import dev.hasp.bench.rig.CommandResult;
import dev.hasp.bench.rig.HaspLauncher;
import dev.hasp.bench.rig.RunningServer;
import dev.hasp.bench.rig.TemporaryWorkspace;
import dev.hasp.client.HaspClient;
import dev.hasp.client.UnlockedAccount;
import dev.hasp.crypto.Password;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A user at {@code ./hasp}, with the default key derivation and an unlocked shell, and no resident process unless asked. */
record CommandUser(TemporaryWorkspace scope, Map<String, String> settings) {

    private static final String PASSWORD = UUID.randomUUID().toString();
    private static final Pattern SESSION = Pattern.compile("HASP_SESSION=['\"]?([A-Za-z0-9_-]+)");
    private static final int CODE_NEEDED = 3;

    static CommandUser signUp(TemporaryWorkspace scope, RunningServer server) throws IOException, InterruptedException {
        var email = new EmailAddress(UUID.randomUUID() + "@example.com");
        var locked = new CommandUser(scope, Map.of("HASP_RESIDENT", "0"))
                .with("HASP_HOME", newHome(scope).toString());
        CommandUser typing = locked.with("HASP_PASSWORD", PASSWORD);
        String[] signup = {"signup", email.text(), "--server", server.url().toString()};
        CommandResult.run(scope, HaspLauncher.command(typing.settings, signup)).expecting(CODE_NEEDED);
        typing.with("HASP_CODE", server.mail().takeCode(email)).hasp(signup);
        Matcher session = SESSION.matcher(locked.unlock().text());
        if (!session.find()) {
            throw new IOException("hasp unlock printed no session");
        }
        return locked.with("HASP_SESSION", session.group(1));
    }

    CommandResult unlock() throws IOException, InterruptedException {
        return with("HASP_PASSWORD", PASSWORD).hasp("unlock");
    }

    /** @throws IOException unless it succeeds */
    CommandResult hasp(String... arguments) throws IOException, InterruptedException {
        return CommandResult.run(scope, HaspLauncher.command(settings, arguments))
                .expecting(0);
    }

    /** A copy of the profile as it is now, which sees later changes only by fetching them. */
    CommandUser otherDevice() throws IOException {
        Path home = home();
        Path copy = newHome(scope);
        try (Stream<Path> files = Files.walk(home)) {
            for (Path file : files.toList()) {
                Files.copy(file, copy.resolve(home.relativize(file)), StandardCopyOption.COPY_ATTRIBUTES);
            }
        }
        return with("HASP_HOME", copy.toString());
    }

    Path home() {
        return Path.of(requireNonNull(settings.get("HASP_HOME")));
    }

    /** The profile's login, for setting up what would take the command too long. */
    UnlockedAccount inTheSdk(RunningServer server) throws IOException {
        String login = Json.read(Files.readAllBytes(home().resolve("profile.json")), JsonNode.class)
                .path("login")
                .asText();
        return HaspClient.to(server.url().toString()).restore(login).unlock(Password.of(PASSWORD));
    }

    CommandUser with(String name, String value) {
        Map<String, String> more = new HashMap<>(settings);
        more.put(name, value);
        return new CommandUser(scope, more);
    }

    @Override
    public String toString() {
        return "Terminal[***]";
    }

    private static Path newHome(TemporaryWorkspace scope) {
        return scope.folder().resolve("home-" + UUID.randomUUID());
    }
}
