package dev.hasp.api.resource;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowable;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NamesTest {
    @ParameterizedTest
    @ValueSource(strings = {"a", "<b>Ada</b>", "two\nlines", "\ud83d\udd11"})
    void anyTextIsAName(String name) {
        assertThat(catchThrowable(() -> Names.check("name", name, 1))).isNull();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " \t", "a\0b", "a\ud800"})
    void blankAndUnstorableNamesAreRefused(String name) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Names.check("title", name, 1))
                .withMessageContaining("title");
    }

    @Test
    void spacesCountTowardsTheLongestName() {
        Names.check("name", "a".repeat(100), 0);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> Names.check("name", "a".repeat(100) + " ", 0))
                .withMessage("the length of name is 101 but must be from 0 to 100");
    }

    @Test
    void theCanonicalFormIsComposedEvenWhereOnlyLowerCaseComposes() {
        assertThat(Names.canonical(" J\u030c ")).isEqualTo("\u01f0");
    }

    @ParameterizedTest
    @ValueSource(ints = {'\r', '\n', 0x1b, 0x85, 0x9b, 0x61c, 0x200e, 0x200f, 0x2028, 0x2029, 0x202e, 0x2066})
    void controlAndDirectionCharactersBecomeSpaces(int character) {
        assertThat(Names.oneLine("\u00e9" + Character.toString(character) + "b"))
                .isEqualTo("\u00e9 b");
    }
}
