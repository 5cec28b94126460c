package dev.hasp.api.resource;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.security.SecureRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IdsTest {
    @Test
    void anIdIsAVersion4UuidThatReadsBack() {
        SecureRandom random = new SecureRandom();

        assertThat(Stream.generate(() -> Ids.generate(random)).limit(100))
                .doesNotHaveDuplicates()
                .allMatch(id -> id.version() == 4
                        && id.variant() == 2
                        && Ids.parse(id.toString()).equals(id));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "1-1-1-1-1", "09507263-E30E-49A6-9166-30F5B452DADE"})
    void otherSpellingsAreRefused(String text) {
        assertThatIllegalArgumentException().isThrownBy(() -> Ids.parse(text));
    }
}
