package dev.hasp.api.resource;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.security.SecureRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RevisionTest {
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final Revision SEVENTH = new Revision("7-0123456789abcdef");

    @Test
    void theNumberRisesAndARestoredOneDoesNotRepeatARevision() {
        assertThat(Stream.iterate(Revision.NONE, revision -> revision.next(RANDOM))
                        .limit(3)
                        .map(Revision::number))
                .containsExactly(0L, 1L, 2L);
        assertThat(SEVENTH.next(RANDOM)).isNotEqualTo(SEVENTH.next(RANDOM));
    }

    @Test
    void anEntityTagReadsBack() {
        assertThat(SEVENTH.entityTag()).isEqualTo("\"7-0123456789abcdef\"");
        assertThat(Revision.fromString(SEVENTH.entityTag())).isEqualTo(SEVENTH);
        assertThat(Revision.fromString("\"0\"")).isEqualTo(Revision.NONE);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "\"",
                "\"\"",
                "*",
                "0",
                "W/\"0\"",
                "\"0\", \"0\"",
                "\"7\"",
                "\"07-0123456789abcdef\"",
                "\"7-0123456789ABCDEF\"",
                "\"9999999999999999999-0123456789abcdef\""
            })
    void ifMatchMustBeOneStrongTagOfOurs(String field) {
        assertThatIllegalArgumentException().isThrownBy(() -> Revision.fromString(field));
    }

    @Test
    void ifNoneMatchMayBeAListAWeakTagOrAStar() {
        assertThat(Stream.of(SEVENTH.entityTag(), "\"0\", W/" + SEVENTH.entityTag(), " * "))
                .allMatch(SEVENTH::isListedIn);
        assertThat(Stream.of(null, "", SEVENTH.text(), "\"17-0123456789abcdef\""))
                .noneMatch(SEVENTH::isListedIn);
    }
}
