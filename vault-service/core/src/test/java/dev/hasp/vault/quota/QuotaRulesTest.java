package dev.hasp.vault.quota;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.admin.ByteSize;
import dev.hasp.api.org.OrgDirectory;
import dev.hasp.api.org.OrgId;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultId;
import dev.hasp.vault.quota.QuotaRules.Verdict;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QuotaRulesTest {
    private static final Revision HEAD = new Revision("4-0123456789abcdef");

    /** The head has 100 bytes, and the quota is 1000. */
    @ParameterizedTest
    @CsvSource({
        "900, 200, CHECK_WHEN_WRITTEN",
        "900, 201, TOO_LARGE",
        "5000, 100, PASSES",
        "5000, 20, PASSES",
        "5000, 101, TOO_LARGE"
    })
    void onlyWhatAVersionAddsMustFit(long used, long frame, Verdict verdict) {
        assertThat(QuotaRules.judge(permit(1000L, null), use(used, null), HEAD, frame))
                .isEqualTo(verdict);
    }

    @ParameterizedTest
    @ValueSource(longs = {20, 9000})
    void aStaleWriteIsNeitherExcusedNorRefusedBeforehand(long frame) {
        assertThat(QuotaRules.judge(permit(1000L, null), use(900, null), Revision.NONE, frame))
                .isEqualTo(Verdict.CHECK_WHEN_WRITTEN);
    }

    @Test
    void aFirstVersionCountsWhole() {
        UsageTable.Use empty = new UsageTable.Use(0, 0, 0, Optional.empty(), Optional.empty());

        assertThat(QuotaRules.judge(permit(1000L, null), empty, Revision.NONE, 1001))
                .isEqualTo(Verdict.TOO_LARGE);
    }

    @Test
    void onlyABuiltInQuotaComesOnTopOfWhatWasHeldBefore() {
        UsageTable.Use use = use(5000, 4500L);

        assertThat(permit(null, 1000L).holds(use, 500)).isTrue();
        assertThat(permit(null, 1000L).holds(use, 501)).isFalse();
        assertThat(permit(1000L, null).holds(use, 0)).isFalse();
    }

    @Test
    void withoutAQuotaAnythingFits() {
        assertThat(permit(null, null).holds(use(1L << 50, null), 1)).isTrue();
    }

    @Test
    void aRefusalSaysWhoseQuotaItIsAndHowLarge() {
        assertThat(permit(null, 1000L).full(use(5000, 4500L), 2000))
                .hasMessageContaining("the organization to %s", ByteSize.of(7000))
                .hasMessageContaining("quota of %s", ByteSize.of(5500));
    }

    @ParameterizedTest
    @CsvSource({"1, 69632", "1000, 4161536"})
    void aHeaderMayGrowOnlyAsFarAsTheMembersExplain(long members, long most) {
        assertThat(QuotaRules.explainsHeader(members, most)).isTrue();
        assertThat(QuotaRules.explainsHeader(members, most + 1)).isFalse();
    }

    private static WritePermit permit(Long chosen, Long builtIn) {
        return WritePermit.ofShared(
                new VaultId(UUID.randomUUID()),
                new OrgDirectory.WriteTerms(HEAD, new OrgId(UUID.randomUUID()), 0, chosen, builtIn));
    }

    private static UsageTable.Use use(long bytes, Long heldBefore) {
        return new UsageTable.Use(
                bytes,
                0,
                0,
                Optional.ofNullable(heldBefore),
                Optional.of(new UsageTable.Head(HEAD, UUID.randomUUID(), 100)));
    }
}
