package dev.hasp.cli.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hasp.api.account.EmailAddress;
import dev.hasp.cli.ScriptedTerminal;
import dev.hasp.cli.context.CommandContext;
import dev.hasp.cli.shell.CommandOutput;
import dev.hasp.cli.shell.Shell;
import dev.hasp.cli.trust.OfflinePolicy;
import dev.hasp.crypto.Bytes;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProfileFolderTest {
    @TempDir
    Path home;

    @ParameterizedTest
    @CsvSource({"{\"format\":2},later release", "{\"format\":1},damaged", "'',damaged"})
    void aProfileThatCannotBeReadIsNeverOverwritten(String content, String cause) throws IOException {
        var folder = new ProfileFolder(home);
        Files.writeString(folder.file(), content);

        assertThatThrownBy(() -> folder.update(profile -> profile.withLogin("new")))
                .hasMessageContaining(cause);
        assertThat(folder.file()).hasContent(content);
    }

    @Test
    void aProcessThatHasReadAProfileDoesNotBringBackItsRemovedFolder() throws IOException {
        var folder = new ProfileFolder(home.resolve("profile"));
        folder.update(profile -> profile.withLogin("first"));
        folder.read();
        Files.move(home.resolve("profile"), home.resolve("removed"));

        assertThatThrownBy(() -> folder.update(profile -> profile.withLogin("second")))
                .hasMessageContaining("Cannot write the profile");
        assertThat(home.resolve("profile")).doesNotExist();
    }

    @Test
    void anExpiredUnlockIsErasedByTheNextCommand() {
        var folder = new ProfileFolder(home);
        var expired = new WrappedMasterKey(Instant.EPOCH, Bytes.utf8("old"));
        var live = new WrappedMasterKey(Instant.parse("2999-01-01T00:00:00Z"), Bytes.utf8("new"));
        folder.update(profile -> profile.withUnlocks(List.of(expired, live)));
        OutputStream nowhere = OutputStream.nullOutputStream();
        Shell shell = new ScriptedTerminal().shell(Map.of("HASP_HOME", home.toString()), nowhere, nowhere);

        Profile seen = new CommandContext(
                        shell, new CommandOutput(nowhere, nowhere, false), null, false, OfflinePolicy.NEVER)
                .profile();

        assertThat(seen.unlocks()).containsExactly(live);
        assertThat(folder.read()).isEqualTo(seen);
    }

    @Test
    void eachAccountsDeviceOutlivesItsLogin() {
        var ada = new Profile.SavedState("https://a", new EmailAddress("Ada@example.com"), "ada's");
        var bob = new Profile.SavedState("https://a", new EmailAddress("bob@example.com"), "bob's");

        Profile profile = Profile.EMPTY.loggedIn(ada, false, "1").loggedOut().loggedIn(bob, false, "2");

        assertThat(profile.device("https://a", new EmailAddress("ada@example.com")))
                .contains("ada's");
        assertThat(profile.device("https://b", ada.email())).isEmpty();
    }
}
