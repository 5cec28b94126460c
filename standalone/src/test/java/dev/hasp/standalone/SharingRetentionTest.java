package dev.hasp.standalone;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.account.Account;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.login.Handshake;
import dev.hasp.api.login.HandshakeRequest;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.org.Org;
import dev.hasp.api.org.VaultChange.DeleteVault;
import dev.hasp.api.recovery.UndoHandshakes;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultHead;
import dev.hasp.api.vault.VaultId;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Duration;
import org.junit.jupiter.api.Test;

@QuarkusTest
class SharingRetentionTest extends InApplication {
    private static final Duration MONTH = Duration.ofDays(30);
    private static final String HEAD = "vault.heads where vault_id = ?";

    @Test
    void aDeletedVaultOrOrganizationIsPurgedAfterThirtyDays() throws Exception {
        Person ada = newPerson().signUp();
        Organization staying = new Organization(ada, controls);
        Organization going = new Organization(ada, controls);
        VaultId deleted = staying.writtenVault();
        staying.change(new DeleteVault(deleted)).as(Org.class);
        VaultId kept = staying.writtenVault();
        VaultId inDeletedOrg = going.writtenVault();
        going.delete();

        controls.sweepAfter(MONTH);
        assertThat(controls.rows("org.vaults where id in (?, ?)", deleted.uuid(), inDeletedOrg.uuid()))
                .isEqualTo(2);

        controls.sweepAfter(MOMENT);
        controls.awaitRows(0, HEAD, deleted.uuid());
        controls.awaitRows(0, HEAD, inDeletedOrg.uuid());
        assertThat(controls.rows("org.members where org_id = ?", going.id.uuid()))
                .isZero();
        assertThat(controls.rows(HEAD, kept.uuid())).isOne();
    }

    @Test
    void aRecoveryIsFinalAfterThirtyDaysAndTheOldKeyNeverReturns() throws Exception {
        Person ada = newPerson().signUp();
        ada.write(Revision.NONE, "old").as(VaultHead.class);
        // Mails of one instant have no order, and a code must be the newest.
        controls.pass(MOMENT);
        Account recovered = ada.recover(Organization.KEY.publicKey()).as(Account.class);
        controls.awaitEmptyOutbox();

        controls.sweepAfter(MONTH.minus(MOMENT));
        Handshake lastChance =
                startUndo(ada).as(UndoHandshakes.class).handshakes().get(0);
        assertThat(controls.rows(HEAD, ada.vault())).isOne();
        controls.pass(MOMENT);
        ada.prove(lastChance).isRefused(ErrorCode.HANDSHAKE_ENDED);
        controls.pass(MOMENT);
        startUndo(ada).isRefused(ErrorCode.NOT_FOUND);

        controls.sweepAfter(MOMENT);
        controls.awaitRows(0, HEAD, ada.vault());
        ada.recover(ada.account.publicKey()).isRefused(ErrorCode.INVALID_REQUEST);
        ada.account = recovered;
        ada.logIn().deleteAccount();
    }

    private static Person.Reply startUndo(Person person) throws Exception {
        return person.post(
                "/v1/recoveries/undo", new HandshakeRequest(person.email, person.verifiedToken(Purpose.UNDO_RECOVERY)));
    }
}
