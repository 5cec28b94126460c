package dev.hasp.systemtests.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.admin.AccountQuotas;
import dev.hasp.api.admin.OrgQuotas;
import dev.hasp.api.admin.QuotaValue;
import dev.hasp.api.admin.StorageUses;
import dev.hasp.api.attachment.AttachmentFrame;
import dev.hasp.api.attachment.AttachmentHeader;
import dev.hasp.api.attachment.StoredAttachment;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.org.NewOrg;
import dev.hasp.api.org.Role;
import dev.hasp.api.org.VaultChange;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultId;
import dev.hasp.crypto.AesKey;
import dev.hasp.crypto.Recipient;
import dev.hasp.crypto.SimpleContainer;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.AtOnce;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.RawOperator;
import dev.hasp.testkit.RawOrg;
import dev.hasp.testkit.RawUser;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class QuotaTest {
    private static final int KB = 1000;

    private final RawOperator operator = RawOperator.shared();

    @Test
    void aFullAccountCanStillReadAndDelete() {
        RawUser user = withStorage(RawUser.signUp(), "50kB");
        Revision full = user.store(Revision.NONE, text(30 * KB));
        String file = user.vaultPath() + "/attachments/"
                + attach(user, user.account().privateVault(), 15 * KB)
                        .as(StoredAttachment.class)
                        .id();

        isFull(write(user, full, 40 * KB)).isRefused(ErrorCode.QUOTA_EXCEEDED, "quota of 50 kB");
        isFull(attach(user, user.account().privateVault(), 10 * KB));

        RawUser farOver = withStorage(user, "1kB");
        assertThat(farOver.vaultText()).hasSize(30 * KB);
        farOver.get(file).hasStatus(200);
        Revision smaller = write(farOver, full, 29 * KB).hasStatus(200).revision();
        isFull(write(farOver, smaller, 29 * KB + 1));
        write(farOver, full, 40 * KB).isRefused(ErrorCode.STALE_REVISION, "");
        farOver.call("DELETE", file).once().signedBy(farOver).send().hasStatus(204);

        RawUser roomAgain = withStorage(user, "50kB");
        write(roomAgain, smaller, 40 * KB).hasStatus(200);
        isFull(roomAgain
                .call("POST", file + "/restoration")
                .once()
                .signedBy(roomAgain)
                .send());
    }

    @Test
    void aFullOrganizationCanStillEncryptForAnotherReaderButNotStoreInTheHeader() {
        RawOrg org = RawOrg.create();
        RawMember owner = org.owner();
        RawMember reader = org.newMember(Role.MEMBER);
        VaultId vault = org.newVault("Shared", owner, reader);
        org.write(owner, vault, "two items").hasStatus(200);
        limit(org, "1");

        Revision seen =
                org.write(owner, vault, "one item", reader).hasStatus(200).revision();

        isFull(org.write(owner, vault, "two items", reader));
        List<Recipient> madeUp = IntStream.range(0, 150)
                .mapToObj(i -> i == 0
                        ? owner.recipient()
                        : new Recipient(
                                UUID.randomUUID().toString(), owner.key().publicKey()))
                .toList();
        isFull(owner.write(vault, seen, org.read().revision(), madeUp, "one item"));
    }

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
                        : attach(owner.user(), vaults.get(i - 6), 20 * KB));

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
        isFull(org.write(owner, fresh, text(31 * KB)));
        limit(org, "unlimited");
        org.write(owner, fresh, text(31 * KB)).hasStatus(200);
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

    /** Gives a new session, which no service remembers with the old quota. */
    private RawUser withStorage(RawUser user, String size) {
        operator.on(user.account().id(), "PUT", "/quotas", new AccountQuotas(new QuotaValue(size), null))
                .hasStatus(200);
        return user.secondSession();
    }

    private void limit(RawOrg org, String size) {
        operator.on(org.id(), "PUT", "/quotas", new OrgQuotas(new QuotaValue(size), null))
                .hasStatus(200);
    }

    private static Answer write(RawUser user, Revision seen, int bytes) {
        return user.write(seen, user.frame(text(bytes))).signedBy(user).send();
    }

    private static Answer attach(RawUser user, VaultId vault, int bytes) {
        SimpleContainer sealed =
                SimpleContainer.seal(AesKey.generate(RawLogin.RANDOM), new byte[bytes], RawLogin.RANDOM);
        byte[] frame = AttachmentFrame.write(
                new AttachmentHeader(sealed.encryptionParams(), "file", "text/plain", bytes), sealed.encryptedData());
        return user.call("POST", "/v1/vaults/" + vault + "/attachments")
                .once()
                .body(AttachmentFrame.MEDIA_TYPE, frame)
                .signedBy(user)
                .send();
    }

    private static String text(int bytes) {
        return "x".repeat(bytes);
    }

    private static Answer isFull(Answer answer) {
        return answer.isRefused(ErrorCode.QUOTA_EXCEEDED, "ask the operator");
    }
}
