package dev.hasp.service.startup;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.service.settings.Settings;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PoolSizeTest {
    @ParameterizedTest
    @CsvSource({"NONE,'',", "TRANSACTION,'',", "SESSION,'',5", "SESSION,16,16", "NONE,40,40"})
    void thePoolShrinksOnlyInSessionModeAndTheSettingWins(Pooler pooler, String setting, String size) {
        Settings settings = Settings.read(Map.of("HASP_DATABASE_CONNECTIONS", setting), warning -> {});

        assertThat(pooler.configuration(settings).get("quarkus.datasource.reactive.max-size"))
                .isEqualTo(size);
    }
}
