package dev.hasp.service.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class JsonLimitsTest {

    @Test
    void aListOfAMillionValuesIsRefusedBeforeAnythingIsBuilt() {
        JsonLimits.check(("[" + "0,".repeat(999_997) + "0]").getBytes(UTF_8));

        assertThatThrownBy(() -> JsonLimits.check(("[" + "0,".repeat(999_998) + "0]").getBytes(UTF_8)))
                .hasMessageContaining("1000000 JSON tokens");
    }

    @Test
    void anObjectHasAtMostAThousandMembers() {
        JsonLimits.check(objectOf(1_000));

        assertThatThrownBy(() -> JsonLimits.check(objectOf(1_001))).hasMessageContaining("1000 members");
    }

    private static byte[] objectOf(int members) {
        return IntStream.range(0, members)
                .mapToObj(i -> "\"m" + i + "\":[]")
                .collect(Collectors.joining(",", "[{", "}]"))
                .getBytes(UTF_8);
    }
}
