package dev.hasp.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class NameQueryTest {
    private static final UUID WANTED = new UUID(0, 1);
    private static final Named DECOY = new Named(new UUID(0, 2), WANTED.toString());

    @Test
    void anIdNeverMatchesAName() {
        var real = new Named(WANTED, "Servers");

        assertThat(matching(WANTED.toString(), DECOY)).isEmpty();
        assertThat(matching(WANTED.toString(), DECOY, real)).containsExactly(real);
        assertThat(matching("servers", DECOY, real)).containsExactly(real);
    }

    private static List<Named> matching(String wanted, Named... all) {
        return new NameQuery(wanted).matches(List.of(all), Named::id, one -> List.of(one.name()));
    }

    private record Named(UUID id, String name) {}
}
