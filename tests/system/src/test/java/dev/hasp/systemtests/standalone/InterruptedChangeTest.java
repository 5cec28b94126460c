package dev.hasp.systemtests.standalone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hasp.api.org.Grantee;
import dev.hasp.api.vault.VaultId;
import dev.hasp.client.Organization;
import dev.hasp.client.PendingLogin;
import dev.hasp.client.PendingRecovery;
import dev.hasp.client.UnlockedAccount;
import dev.hasp.client.error.WrongPasswordException;
import dev.hasp.client.item.Field;
import dev.hasp.client.item.ItemDraft;
import dev.hasp.crypto.Password;
import dev.hasp.crypto.RsaPublicKey;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.ResourceLock;

/** Each test first learns which writes a change makes, then makes it once more for each, with that write failing. */
@ResourceLock(TamperableServer.LOCK)
@Order(1)
class InterruptedChangeTest {
    private final TamperableServer tamperable = TamperableServer.shared();
    private UnlockedAccount account;
    private Password password;
    private int passwords;

    @Test
    void aPasswordChangeLeavesOnePasswordWhichOpensEverything() {
        signUp();
        Organization org = account.createOrganization("Acme");
        VaultId shared = org.vaults().create("Shared").id();
        org.vaults().open(shared).add(ItemDraft.of("router", Field.password("2")));
        Password first = nextPassword();
        List<String> sites = tamperable.writesOf(() -> account.changePassword(first));
        password = first;
        List<String> fatal = new ArrayList<>();

        for (String site : sites) {
            Password next = nextPassword();
            if (tamperable.fails(site, () -> account.changePassword(next))) {
                fatal.add(site);
            }

            logInWithExactlyOneOf(next, site);
            assertThat(account.privateVault().named("bank")).as(site).hasSize(1);
            assertThat(account.organization(org.id()).vaults().open(shared).named("router"))
                    .as(site)
                    .hasSize(1);
        }
        assertThat(fatal).contains("auth.accounts UPDATE", "auth.sessions UPDATE");
    }

    @Test
    void aRecoveryLeavesOnePasswordWhichOpensItsOwnVault() {
        signUp();
        PendingRecovery first = startRecovery();
        List<String> sites = tamperable.writesOf(() -> first.finish(nextPassword()));
        signUp();
        List<String> fatal = new ArrayList<>();

        for (String site : sites) {
            PendingRecovery recovery = startRecovery();
            Password next = nextPassword();
            if (tamperable.fails(site, () -> recovery.finish(next))) {
                fatal.add(site);
            }

            if (logInWithExactlyOneOf(next, site)) {
                // A recovery that was cut short has not signed its new vault, so the user is asked to accept it.
                account.checkUnsignedVaultsWith((vault, name) -> true);
                account.privateVault().add(ItemDraft.of("new", Field.password("3")));
                assertThat(account.privateVault().items()).as(site).hasSize(1);
                signUp();
            } else {
                assertThat(account.privateVault().named("bank")).as(site).hasSize(1);
            }
        }
        assertThat(fatal).contains("auth.accounts UPDATE", "auth.earlier_states INSERT", "auth.outbox INSERT");
    }

    @Test
    void aRotationLeavesOneKeyUnderWhichEveryoneCanGoOn() {
        signUp();
        UnlockedAccount bob = tamperable.signUp();
        Organization org = account.createOrganization("Acme");
        VaultId shared = org.vaults().create("Shared").id();
        TamperableServer.admit(org, bob);
        org.vaults().grant(shared, Grantee.ofMember(bob.details().id()), true);
        List<String> sites = tamperable.writesOf(org::rotateKeys);
        TamperableServer.admit(org, bob);
        List<String> fatal = new ArrayList<>();

        for (String site : sites) {
            RsaPublicKey before = org.verifiedKey();
            if (tamperable.fails(site, org::rotateKeys)) {
                fatal.add(site);
            }

            if (!org.verifiedKey().equals(before)) {
                TamperableServer.admit(org, bob);
            }
            bob.organization(org.id()).vaults().open(shared).add(ItemDraft.of(site, Field.password("4")));
            assertThat(org.vaults().open(shared).named(site)).hasSize(1);
        }
        assertThat(fatal).contains("org.orgs UPDATE");
        assertThat(sites).contains("vault.heads UPDATE");
        UnlockedAccount later = tamperable.startLogin(address()).finish(password);
        assertThat(later.organization(org.id()).vaults().open(shared).items()).hasSameSizeAs(sites);
    }

    /** Returns whether it is the new one. */
    private boolean logInWithExactlyOneOf(Password next, String site) {
        PendingLogin login = tamperable.startLogin(address());
        try {
            account = login.finish(next);
        } catch (WrongPasswordException e) {
            account = login.finish(password);
            return false;
        }
        Password old = password;
        assertThatThrownBy(() -> tamperable.startLogin(address()).finish(old))
                .as(site)
                .isInstanceOf(WrongPasswordException.class);
        password = next;
        return true;
    }

    private void signUp() {
        account = tamperable.signUp();
        password = TamperableServer.PASSWORD;
        account.privateVault().add(ItemDraft.of("bank", Field.password("1")));
    }

    private PendingRecovery startRecovery() {
        return tamperable.client().startRecovery(address()).enterCode(tamperable.code(address()));
    }

    private String address() {
        return account.details().email().text();
    }

    private Password nextPassword() {
        return Password.of("ladder quince velvet osprey " + ++passwords);
    }
}
