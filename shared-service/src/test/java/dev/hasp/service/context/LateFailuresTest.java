package dev.hasp.service.context;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.error.ErrorCode;
import java.io.IOException;
import org.jboss.logging.Logger.Level;
import org.junit.jupiter.api.Test;

class LateFailuresTest {
    @Test
    void onlyAFaultIsAnError() {
        assertThat(LateFailures.levelOf(ErrorCode.NOT_FOUND.because("it is gone")))
                .isEqualTo(Level.DEBUG);
        assertThat(LateFailures.levelOf(new IOException("the database is away")))
                .isEqualTo(Level.WARN);
        assertThat(LateFailures.levelOf(new IllegalStateException("a bug"))).isEqualTo(Level.ERROR);
    }
}
