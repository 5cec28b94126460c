package dev.hasp.client.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.security.SecureRandom;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PassphraseGeneratorTest {
    private final PassphraseGenerator generator = new PassphraseGenerator(new SecureRandom());

    /** A new release of the library could shorten the list, or repeat a word. */
    @Test
    void theListHasAsManyDifferentWordsAsTheStatedEntropyNeeds() {
        assertThat(Set.copyOf(PassphraseGenerator.WORDS)).hasSize(1 << PassphraseGenerator.BITS_PER_WORD);
    }

    /** If the last word moves, others have come in: read them, and add those that are unfit to unfit-words.txt. */
    @Test
    void theWordsAreFitToReadOut() {
        assertThat(PassphraseGenerator.WORDS)
                .doesNotContain("muslim", "jewish", "bombings", "qaeda", "adolf", "slaves", "autism", "gmina")
                .endsWith("moniker");
    }

    /** 128,000 draws miss one of 4,096 words once in ten billion runs. */
    @Test
    void everyWordIsDrawn() {
        Set<String> drawn = new HashSet<>();
        for (int i = 0; i < 2000; i++) {
            drawn.addAll(List.of(generator.generate(64, " ").split(" ", -1)));
        }

        assertThat(drawn.equals(Set.copyOf(PassphraseGenerator.WORDS))).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"3,-,4 to 64 words", "65,-,4 to 64 words", "7,'',separator", "7,s,separator"})
    void whatWouldBeWeakerThanStatedIsRefused(int words, String separator, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> generator.generate(words, separator))
                .withMessageContaining(cause);
    }
}
