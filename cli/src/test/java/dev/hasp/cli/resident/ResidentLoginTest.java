package dev.hasp.cli.resident;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.cli.context.CommandContext;
import dev.hasp.cli.profile.Profile;
import dev.hasp.cli.profile.ProfileFolder;
import dev.hasp.cli.profile.WrappedMasterKey;
import dev.hasp.cli.shell.CommandOutput;
import dev.hasp.cli.shell.Shell;
import dev.hasp.cli.trust.OfflinePolicy;
import dev.hasp.crypto.Secret;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** On a stored profile, which opens without a server. */
class ResidentLoginTest {
    private static final Path STORED = Path.of("src/test/resources/profiles");

    @TempDir
    Path home;

    private final SecureRandom random = new SecureRandom();
    private ProfileFolder folder;
    private WrappedMasterKey unlock;
    private String session;
    private Instant now;
    private ResidentLogin login;

    @BeforeEach
    void open() throws IOException {
        folder = new ProfileFolder(home);
        Files.copy(STORED.resolve("format-1.json"), folder.file());
        session = Files.readString(STORED.resolve("format-1.session")).strip();
        unlock = folder.read().unlocks().get(0);
        now = unlock.expires().minusSeconds(1);
        InstantSource time = () -> now;
        Clock clock = time.withZone(ZoneOffset.UTC);
        OutputStream nowhere = OutputStream.nullOutputStream();
        Map<String, String> variables = Map.of("HASP_HOME", home.toString(), "HASP_SESSION", session);
        var shell = new Shell(
                variables, InputStream.nullInputStream(), nowhere, nowhere, new CallersTerminal(""), clock, random);
        login = new ResidentLogin(new CommandContext(
                shell, new CommandOutput(nowhere, nowhere, false), null, false, OfflinePolicy.NEVER));
        assertThat(login.admits(session)).isTrue();
    }

    @Test
    void onlyASessionOfTheProfileIsAdmitted() throws IOException {
        for (String other : List.of("", "nonsense", Secret.generate(random).revealBase64(), session + "A")) {
            assertThat(login.admits(other)).isFalse();
        }
        assertThat(login.isUnlocked()).isTrue();
    }

    @Test
    void anExpiredSessionEndsItAndIsErased() throws IOException {
        now = unlock.expires();

        assertThat(login.admits(session)).isFalse();
        assertThat(login.isUnlocked()).isFalse();
        assertThat(folder.read().unlocks()).isEmpty();
    }

    @Test
    void aSecondShellSharesItAndOutlastsTheFirst() throws IOException {
        Secret second = Secret.generate(random);
        var later = WrappedMasterKey.create(login.account(), second, now.plusSeconds(60));
        folder.update(profile -> profile.withUnlocks(List.of(unlock, later)));

        assertThat(login.admits(second.revealBase64())).isTrue();
        assertThat(login.takeChanged()).isTrue();
        assertThat(login.takeChanged()).isFalse();
        now = unlock.expires();
        assertThat(login.admits(session)).isFalse();
        assertThat(login.isUnlocked()).isTrue();
    }

    @Test
    void aLogoutEndsIt() throws IOException {
        folder.update(Profile::loggedOut);

        assertThat(login.admits(session)).isFalse();
        assertThat(login.isUnlocked()).isFalse();
    }
}
