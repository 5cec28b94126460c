package dev.hasp.api.admin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QuotaValueTest {

    @ParameterizedTest
    @CsvSource({"0,0", "12,12", "500MB,500000000", "2 GiB,2147483648", "1kb,1000", "1000TB,1000000000000000"})
    void aSizeMayHaveAUnit(String text, long limit) {
        assertThat(new QuotaValue(text).limit()).contains(limit);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-1", "1.5GB", "5M", "none", "1001TB", "999999999999999TiB"})
    void anythingElseIsRefused(String text) {
        assertThatIllegalArgumentException().isThrownBy(() -> new QuotaValue(text));
    }

    @Test
    void anOperatorsValueStandsInPlaceOfTheSetting() {
        QuotaValue setting = QuotaValue.of(5);

        assertThat(QuotaValue.DEFAULT.over(setting)).isEqualTo(new Quota(5L, false));
        assertThat(QuotaValue.of(0).over(setting)).isEqualTo(new Quota(0L, true));
        assertThat(QuotaValue.UNLIMITED.over(setting)).isEqualTo(new Quota(null, true));
    }

    @ParameterizedTest
    @CsvSource({"0,0 B", "999,999 B", "1000,1 kB", "1999999,1.9 MB", "500000000,500 MB", "1000000000000000,1000 TB"})
    void sizesAreShownInPowersOfAThousand(long bytes, String shown) {
        assertThat(ByteSize.of(bytes)).isEqualTo(shown);
    }
}
