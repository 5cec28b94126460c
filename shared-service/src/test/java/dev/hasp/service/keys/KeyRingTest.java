package dev.hasp.service.keys;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hasp.crypto.DecryptionException;
import dev.hasp.crypto.Secret;
import java.security.SecureRandom;
import java.util.List;
import org.junit.jupiter.api.Test;

class KeyRingTest {
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final byte[] VALUE = "a session key".getBytes(UTF_8);

    private final ServerKey older = new ServerKey("0001-ffffffff", Secret.generate(RANDOM));
    private final ServerKey newer = new ServerKey("0002-00000000", Secret.generate(RANDOM));

    @Test
    void aSealedValueOpensOnlyInItsOwnRow() {
        String sealed = ring(older).seal("row 1", VALUE);

        assertThat(ring(older).open("row 1", sealed)).contains(VALUE);
        assertThat(ring(older).seal("row 1", VALUE)).isNotEqualTo(sealed);
        assertThatThrownBy(() -> ring(older).open("row 2", sealed)).isInstanceOf(DecryptionException.class);
    }

    @Test
    void theNewestKeyWritesAndAllRead() {
        KeyRing both = ring(newer, older);

        assertThat(both.seal("row", VALUE)).startsWith(newer.id());
        assertThat(both.hash("code")).isEqualTo(ring(newer).hash("code"));
        assertThat(both.open("row", ring(older).seal("row", VALUE))).contains(VALUE);
        assertThat(both.matches("code", ring(older).hash("code"))).isTrue();
        assertThat(both.matches("other", ring(older).hash("code"))).isFalse();
    }

    @Test
    void aKeyIsFormerOnceANewerOneWritesAndNotWhileThatIsStaged() {
        KeyRing staging = new KeyRing(List.of(older), List.of(newer), RANDOM);
        List<String> sealed =
                List.of(ring(older).seal("row", VALUE), ring(newer).seal("row", VALUE));

        assertThat(sealed).noneMatch(staging::isUnderFormerKey);
        assertThat(sealed).map(ring(older, newer)::isUnderFormerKey).containsExactly(true, false);
    }

    @Test
    void whatALostKeyWroteIsAbsentAndNoError() {
        assertThat(ring(newer).open("row", ring(older).seal("row", VALUE))).isEmpty();
        assertThat(ring(newer).matches("code", ring(older).hash("code"))).isFalse();
    }

    @Test
    void aHashDependsOnTheKeyAndNotOnlyOnItsId() {
        assertThat(ring(new ServerKey(older.id(), newer.secret())).hash("code"))
                .isNotEqualTo(ring(older).hash("code"));
    }

    private static KeyRing ring(ServerKey... keys) {
        return new KeyRing(List.of(keys), RANDOM);
    }
}
