package dev.hasp.cli.context;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hasp.cli.Keyboard;
import dev.hasp.cli.shell.Output;
import dev.hasp.client.error.WeakPasswordException;
import java.io.OutputStream;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PasswordsTest {
    @Test
    void aNewPasswordIsAskedUntilItIsTypedTwiceAndNotEmpty() {
        Passwords passwords =
                passwords(Map.of(Passwords.NEW, "", Passwords.ALLOW_WEAK, "1"), "", "one", "uno", " two", " two");

        assertThat(passwords.choose(Passwords.NEW).reveal()).isEqualTo(" two");
    }

    @Test
    void aWeakPasswordIsAskedAgainBeforeItIsRepeated() {
        String strong = "otter lamp quarry violet";

        assertThat(passwords(Map.of(), "Password123!", strong, strong)
                        .choose(Passwords.NEW)
                        .reveal())
                .isEqualTo(strong);
    }

    @Test
    void aWeakPasswordInAVariableIsRefusedForAFileToo() {
        assertThatThrownBy(passwords(Map.of(Passwords.FILE, "letmein"))::chooseForFile)
                .isInstanceOf(WeakPasswordException.class);
    }

    @Test
    void withNoTerminalTheVariableIsNamed() {
        assertThatThrownBy(() -> passwords(Map.of()).choose(Passwords.NEW)).hasMessageContaining("HASP_NEW_PASSWORD");
    }

    @Test
    void aPasswordThatLostItsAccentsIsRefused() {
        assertThatThrownBy(passwords(Map.of(Passwords.CURRENT, "p\uFFFDss"))::current)
                .hasMessageContaining("UTF-8");
    }

    private static Passwords passwords(Map<String, String> environment, String... typed) {
        OutputStream nowhere = OutputStream.nullOutputStream();
        return new Passwords(
                new Keyboard(typed).shell(environment, nowhere, nowhere), new Output(nowhere, nowhere, false));
    }
}
