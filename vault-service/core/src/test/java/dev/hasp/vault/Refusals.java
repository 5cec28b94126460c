package dev.hasp.vault;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.error.ProblemException;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** How the tests of rules expect a refusal. */
public final class Refusals {
    private Refusals() {}

    public static void assertRefused(ErrorCode code, String cause, ThrowingCallable attempt) {
        assertThatThrownBy(attempt)
                .isInstanceOf(ProblemException.class)
                .hasFieldOrPropertyWithValue("code", code)
                .hasMessageContaining(cause);
    }
}
