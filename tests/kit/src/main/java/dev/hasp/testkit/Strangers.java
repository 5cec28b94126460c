package dev.hasp.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.error.ErrorCode;
import java.util.UUID;
import java.util.function.Function;

/** What someone learns who asks for a thing that is not theirs. */
public final class Strangers {
    private Strangers() {}

    /** The refusal is the very one that an id which does not exist gets. */
    public static void looksAbsent(Object realId, Function<String, Answer> ask) {
        assertThat(ask.apply(realId.toString())
                        .isRefused(ErrorCode.NOT_FOUND, "no such")
                        .text())
                .isEqualTo(ask.apply(UUID.randomUUID().toString()).text());
    }
}
