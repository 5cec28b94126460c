package dev.hasp.client.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PasswordGeneratorTest {
    private final PasswordGenerator generator;

    PasswordGeneratorTest() throws NoSuchAlgorithmException {
        SecureRandom seeded = SecureRandom.getInstance("SHA1PRNG");
        seeded.setSeed(1);
        generator = new PasswordGenerator(seeded);
    }

    @Test
    void evenTheShortestPasswordHasEachChosenClass() {
        for (int i = 0; i < 200; i++) {
            assertThat(generator.generate(4, true)).matches("(?=.*[a-z])(?=.*[A-Z])(?=.*\\d)(?=.*\\p{Punct}).{4}");
            assertThat(generator.generate(4, false)).matches("(?=.*[a-z])(?=.*[A-Z])(?=.*\\d)\\p{Alnum}{4}");
        }
    }

    @Test
    void noCharacterIsFavoured() {
        Map<Integer, Long> counts = Stream.generate(() -> generator.generate(900, true))
                .limit(200)
                .flatMap(password -> password.chars().boxed())
                .collect(Collectors.groupingBy(c -> c, Collectors.counting()));

        assertThat(counts.values())
                .hasSize(90)
                .allSatisfy(count -> assertThat(count).isBetween(1800L, 2200L));
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 3, 1025})
    void aBadLengthIsRefusedWithTheRange(int length) {
        assertThatThrownBy(() -> generator.generate(length, true)).hasMessageContaining("4 to 1024");
    }
}
