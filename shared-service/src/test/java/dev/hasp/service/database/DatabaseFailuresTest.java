package dev.hasp.service.database;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.net.impl.ConnectionBase;
import java.io.IOException;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DatabaseFailuresTest {
    @ParameterizedTest
    @CsvSource({
        "08006,true,false",
        "25006,true,false",
        "25P03,true,false",
        "55P03,true,false",
        "25P02,false,false",
        "40P01,true,false",
        "53100,true,false",
        "57P01,true,false",
        "23505,false,true",
        "42601,false,false"
    })
    void theSqlStateDecidesHoweverDeepItLies(String state, boolean outage, boolean duplicate) {
        Throwable failure = new IllegalStateException(new RuntimeException(new SQLException("failed", state)));

        assertThat(DatabaseFailures.isOutage(failure)).isEqualTo(outage);
        assertThat(DatabaseFailures.isDuplicate(failure)).isEqualTo(duplicate);
    }

    @Test
    void aLostConnectionIsAnOutageAndABugIsNot() {
        assertThat(DatabaseFailures.isOutage(new RuntimeException(new IOException("reset"))))
                .isTrue();
        assertThat(DatabaseFailures.isOutage(ConnectionBase.CLOSED_EXCEPTION)).isTrue();
        assertThat(DatabaseFailures.isOutage(new NullPointerException())).isFalse();
    }
}
