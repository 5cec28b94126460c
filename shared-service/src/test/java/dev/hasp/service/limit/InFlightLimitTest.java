package dev.hasp.service.limit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class InFlightLimitTest {

    @ParameterizedTest
    @EnumSource
    void theManualStatesEachRowAsItIs(InFlightLimit limit) throws IOException {
        String most = switch (limit.unit()) {
            case COUNT -> Integer.toString(limit.number());
            case MIB -> limit.number() + " MiB";
            case PART_OF_HEAP -> "1/" + limit.number() + " of the heap";
        };

        assertThat(Files.readAllLines(Path.of(System.getProperty("hasp.root"), "docs/hosting/limits.md")))
                .filteredOn(line -> line.startsWith("| `" + limit + "` |"))
                .singleElement()
                .asString()
                .contains("| " + most + " |");
    }
}
