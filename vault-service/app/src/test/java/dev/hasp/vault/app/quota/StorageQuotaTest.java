package dev.hasp.vault.app.quota;

import static dev.hasp.testkit.Rest.given;
import static dev.hasp.testkit.Rest.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasSize;

import dev.hasp.api.admin.StorageUse;
import dev.hasp.api.admin.StorageUses;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.session.AccountTerms;
import dev.hasp.api.vault.VaultId;
import dev.hasp.crypto.Recipient;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.RawOperator;
import dev.hasp.testkit.RawUser;
import dev.hasp.testkit.RawVault;
import dev.hasp.vault.app.Team;
import dev.hasp.vault.app.VaultServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.ValidatableResponse;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class StorageQuotaTest extends VaultServiceTest {
    private static final int KB = 1000;

    private RawMember owner;
    private RawUser user;
    private RawVault own;
    private Team team;

    @BeforeEach
    void signUp() {
        owner = RawMember.signUp();
        user = owner.user();
        own = RawVault.privateOf(user);
        team = new Team(peers);
    }

    @Test
    void aFullAccountCanStillReadAndDelete() {
        limitTo(50 * KB);
        Revision full = user.store(Revision.NONE, text(30 * KB));
        String file = own.attach(15 * KB);

        isFull(write(full, 40 * KB)).isRefused(ErrorCode.QUOTA_EXCEEDED, "quota of 50 kB");
        isFull(own.upload(RawVault.file(10 * KB)).send());

        limitTo(KB);
        assertThat(user.vaultText()).hasSize(30 * KB);
        user.get(file).hasStatus(200);
        Revision smaller = write(full, 29 * KB).hasStatus(200).revision();
        isFull(write(smaller, 30 * KB + 1));
        write(full, 40 * KB).isRefused(ErrorCode.STALE_REVISION, "");
        own.deletion(file).send().hasStatus(204);

        limitTo(50 * KB);
        write(smaller, 40 * KB).hasStatus(200);
        isFull(own.restoration(file).send());
    }

    @Test
    void aFullAccountCanChangePasswordsButNotGrowWithoutEndInSmallSteps() {
        Revision head = user.store(Revision.NONE, text(60 * KB));
        limitTo(50 * KB);

        isFull(write(head, 65 * KB));
        for (int size = 64; size <= 76; size += 4) {
            head = write(head, size * KB).hasStatus(200).revision();
        }
        isFull(write(head, 77 * KB));
        head = write(head, 74 * KB).hasStatus(200).revision();
        isFull(write(head, 77 * KB));
        head = write(head, 76 * KB).hasStatus(200).revision();

        limitTo(70 * KB);
        write(head, 77 * KB).hasStatus(200);
    }

    @Test
    void anOrganizationsVaultsShareTheRoomForSmallEdits() {
        VaultId first = team.newVault(owner);
        VaultId second = team.newVault(owner);
        team.write(owner, first, text(3 * KB)).hasStatus(200);
        team.write(owner, second, text(3 * KB)).hasStatus(200);
        team.limitTo(5 * KB);

        team.write(owner, first, text(6 * KB)).hasStatus(200);

        isFull(team.write(owner, second, text(6 * KB)));
        team.write(owner, second, text(4 * KB)).hasStatus(200);
    }

    @Test
    void aFullOrganizationCanStillEncryptForAnotherReaderButNotStoreInTheHeader() {
        RawMember reader = RawMember.signUp();
        VaultId vault = team.newVault(owner, reader);
        team.write(owner, vault, "two items").hasStatus(200);
        team.limitTo(1);

        Revision seen =
                team.write(owner, vault, "one item", reader).hasStatus(200).revision();

        isFull(team.write(owner, vault, "three items", reader));
        List<Recipient> madeUp = IntStream.range(0, 150)
                .mapToObj(i -> i == 0
                        ? owner.recipient()
                        : new Recipient(
                                UUID.randomUUID().toString(), owner.key().publicKey()))
                .toList();
        isFull(owner.write(vault, seen, team.revision(), madeUp, "one item"));
    }

    @Test
    void aBuiltInQuotaCountsOnlyWhatIsAddedToWhatWasThere() {
        own.attach(100 * KB);
        setTerms(new AccountTerms(false, false, null, null, 20L * KB, null));

        own.attach(20 * KB);

        isFull(own.upload(RawVault.file(300)).send()).isRefused(ErrorCode.QUOTA_EXCEEDED, "quota of 120 kB");
        measure("vaults", own.id()).body("items[0].heldBefore", equalTo(100 * KB));
    }

    @Test
    void anOrganizationsVaultsAreListedAgainOnlyAfterTheListHasChanged() {
        RawVault first = new RawVault(user, team.newVault(owner));
        RawVault second = new RawVault(user, team.newVault(owner));
        team.limitTo(50 * KB);
        first.attach(30 * KB);
        second.attach(20 * KB);
        isFull(second.upload(RawVault.file(300)).send());
        assertThat(peers.calls("vaults-of")).hasSize(1);

        team.delete(first.id());

        second.attach(30 * KB);
        isFull(second.upload(RawVault.file(300)).send());
        assertThat(peers.calls("vaults-of")).hasSize(2);
    }

    @Test
    void anOperatorSeesWhatCountsApartFromWhatIsOnlyRetained() {
        byte[] replaced = user.frame("one");
        byte[] head = user.frame("the second");
        Revision first =
                user.write(Revision.NONE, replaced).signedBy(user).send().revision();
        user.write(first, head).signedBy(user).send().hasStatus(200);
        own.attach(KB);
        own.deletion(own.attach(2 * KB)).send().hasStatus(204);
        new RawVault(user, team.newVault(owner)).attach(3 * KB);
        RawVault deleted = new RawVault(user, team.newVault(owner));
        deleted.attach(4 * KB);
        team.delete(deleted.id());

        assertThat(measure("vaults", own.id()).extract().as(StorageUses.class).items())
                .containsExactly(new StorageUse(own.id().toString(), head.length, KB, 1, replaced.length + 2L * KB));
        assertThat(measure("orgs", team.id()).extract().as(StorageUses.class).items())
                .containsExactly(new StorageUse(team.id().toString(), 0, 3 * KB, 1, 4 * KB));
    }

    @Test
    void measuringTakesAnOperatorAndAtMostFiftyIds() {
        String fifty = String.join(",", Collections.nCopies(50, own.id().toString()));

        given(user)
                .queryParam("vaults", own.id().toString())
                .get("/v1/admin/storage")
                .then()
                .spec(refusal(ErrorCode.FORBIDDEN, "operator"));
        measure("vaults", fifty).body("items", hasSize(50));
        measure("vaults", fifty + "," + own.id()).spec(refusal(ErrorCode.INVALID_REQUEST, "at most 50"));
        measure("orgs", "acme").spec(refusal(ErrorCode.INVALID_REQUEST, "UUIDs"));
    }

    private void limitTo(long bytes) {
        setTerms(new AccountTerms(false, false, bytes, null, null, null));
    }

    /** Goes on in a new session, which the service does not remember with the old quota. */
    private void setTerms(AccountTerms terms) {
        sessions.setTerms(user, terms);
        user = user.secondSession();
        own = RawVault.privateOf(user);
    }

    private Answer write(Revision seen, int bytes) {
        return user.write(seen, user.frame(text(bytes))).signedBy(user).send();
    }

    private static ValidatableResponse measure(String kind, Object ids) {
        return given(RawOperator.shared().user())
                .queryParam(kind, ids.toString())
                .get("/v1/admin/storage")
                .then();
    }

    private static String text(int bytes) {
        return "x".repeat(bytes);
    }

    private static Answer isFull(Answer answer) {
        return answer.isRefused(ErrorCode.QUOTA_EXCEEDED, "ask the operator");
    }
}
