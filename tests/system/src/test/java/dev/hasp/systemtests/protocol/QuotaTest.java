package dev.hasp.systemtests.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.admin.AccountQuotas;
import dev.hasp.api.admin.OrgQuotas;
import dev.hasp.api.admin.QuotaValue;
import dev.hasp.api.admin.StorageUses;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.org.NewOrg;
import dev.hasp.api.org.VaultChange;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultId;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.AtOnce;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.RawOperator;
import dev.hasp.testkit.RawOrg;
import dev.hasp.testkit.RawUser;
import dev.hasp.testkit.RawVault;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class QuotaTest {
    private static final int KB = 1000;

    private final RawOperator operator = RawOperator.shared();

    @Test
    void writesInParallelDoNotPassAQuotaTogether() {
        RawOrg org = RawOrg.create();
        RawMember owner = org.owner();
        List<VaultId> vaults = IntStream.range(0, 6)
                .mapToObj(i -> org.newVault("Vault " + i, owner))
                .toList();
        limit(org, "70kB");

        List<Answer> answers = AtOnce.run(
                12,
                i -> i < 6
                        ? org.write(owner, vaults.get(i), text(20 * KB))
                        : new RawVault(owner.user(), vaults.get(i - 6))
                                .upload(RawVault.file(20 * KB))
                                .send());

        assertThat(answers)
                .filteredOn(answer -> answer.status() != 200)
                .hasSize(9)
                .allSatisfy(QuotaTest::isFull);
        assertThat(operator.get("storage?orgs=" + org.id())
                        .as(StorageUses.class)
                        .items()
                        .get(0)
                        .counted())
                .isBetween(60L * KB, 70L * KB);
    }

    @Test
    void whatWasStoredBeforeAQuotaCountsAndADeletedVaultDoesNot() {
        RawOrg org = RawOrg.create();
        RawMember owner = org.owner();
        VaultId old = org.newVault("Old", owner);
        org.write(owner, old, text(30 * KB)).hasStatus(200);
        limit(org, "50kB");
        VaultId fresh = org.newVault("New", owner);
        isFull(org.write(owner, fresh, text(30 * KB)));

        org.apply(new VaultChange.DeleteVault(old));
        org.write(owner, fresh, text(30 * KB)).hasStatus(200);

        owner.send(owner.call("POST", "/v1/trash/orgs/" + org.id() + "/vaults/" + old + "/restoration")
                        .once()
                        .json("{}"))
                .hasStatus(200);
        isFull(org.write(owner, fresh, text(35 * KB)));
        limit(org, "unlimited");
        org.write(owner, fresh, text(35 * KB)).hasStatus(200);
    }

    @Test
    void anAccountOwnsNoMoreOrganizationsThanItsQuota() {
        RawUser user = RawUser.signUp();
        operator.on(user.account().id(), "PUT", "/quotas", new AccountQuotas(null, QuotaValue.of(2)))
                .hasStatus(200);

        List<Answer> answers = AtOnce.run(
                6,
                i -> user.call("POST", "/v1/orgs")
                        .once()
                        .json(new NewOrg("Org " + i))
                        .signedBy(user)
                        .send());

        assertThat(answers)
                .filteredOn(answer -> answer.status() != 200)
                .hasSize(4)
                .allSatisfy(QuotaTest::isFull);
    }

    @Test
    void theQuotaThatAnOperatorGivesAnAccountHoldsItsPrivateVault() {
        RawUser user = RawUser.signUp();
        operator.on(user.account().id(), "PUT", "/quotas", new AccountQuotas(new QuotaValue("50kB"), null))
                .hasStatus(200);

        Revision full = user.store(Revision.NONE, text(30 * KB));

        isFull(user.write(full, user.frame(text(60 * KB))).signedBy(user).send())
                .isRefused(ErrorCode.QUOTA_EXCEEDED, "quota of 50 kB");
    }

    private void limit(RawOrg org, String size) {
        operator.on(org.id(), "PUT", "/quotas", new OrgQuotas(new QuotaValue(size), null))
                .hasStatus(200);
    }

    private static String text(int bytes) {
        return "x".repeat(bytes);
    }

    private static Answer isFull(Answer answer) {
        return answer.isRefused(ErrorCode.QUOTA_EXCEEDED, "ask the operator");
    }
}
