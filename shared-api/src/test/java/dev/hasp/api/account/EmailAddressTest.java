package dev.hasp.api.account;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EmailAddressTest {
    @Test
    void anAddressIsKeptAsTypedAndComparedWithoutCaseInATurkishLocaleToo() {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("tr"));
        try {
            EmailAddress typed = new EmailAddress(" FIRST.Last@Example.com\n");

            assertThat(typed.text()).isEqualTo("FIRST.Last@Example.com");
            assertThat(typed.canonical()).isEqualTo("first.last@example.com");
            assertThat(typed)
                    .isEqualTo(new EmailAddress("first.last@example.com"))
                    .hasSameHashCodeAs(new EmailAddress("first.last@example.com"))
                    .isNotEqualTo(new EmailAddress("f\u0131rst.last@example.com"));
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void composedAndDecomposedAccentsAreOnePerson() {
        EmailAddress decomposed = new EmailAddress("RENE\u0301@example.com");

        assertThat(decomposed.text()).isEqualTo("RENE\u0301@example.com");
        assertThat(decomposed.canonical()).isEqualTo("ren\u00e9@example.com");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "ada",
                "@example.com",
                "ada@",
                "a@b@example.com",
                "ada@example.com\r\nBcc: eve",
                "ada\n@example.com",
                "ada@example.com,eve",
                "ada@example.com;eve",
                "ada@example.com>",
                "Ada <ada@example.com>",
                "\"ada\"@example.com",
                "ada(x)@example.com",
                "a\0da@example.com",
                "a\u0085da@example.com",
                "a\u2028da@example.com",
                "a\u202eda@example.com",
                "a\ud800@example.com"
            })
    void whatCouldBreakOutOfAHeaderIsRefused(String text) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new EmailAddress(text))
                .withMessageStartingWith("an address must look like");
    }

    @Test
    void theLengthIsCapped() {
        String longest = "a".repeat(EmailAddress.MAX_LENGTH - 2) + "@b";

        assertThat(new EmailAddress(longest)).hasToString(longest);
        assertThatIllegalArgumentException().isThrownBy(() -> new EmailAddress("a" + longest));
    }
}
