package dev.hasp.systemtests.standalone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hasp.api.org.Grantee;
import dev.hasp.api.vault.VaultId;
import dev.hasp.client.CopiedVault;
import dev.hasp.client.Organization;
import dev.hasp.client.RollbackReport;
import dev.hasp.client.UnlockedAccount;
import dev.hasp.client.Vault;
import dev.hasp.client.error.KeyPendingException;
import dev.hasp.client.error.RollbackException;
import dev.hasp.client.item.Field;
import dev.hasp.client.item.Item;
import dev.hasp.client.item.ItemDraft;
import dev.hasp.client.item.ItemId;
import dev.hasp.systemtests.cli.Home;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;

/** The database goes back to a backup, under devices that have seen more. */
@ResourceLock(TamperableServer.LOCK)
class RestoreTest {
    private final TamperableServer tamperable = TamperableServer.shared();

    @TempDir
    Path temp;

    @Test
    void theCommandKeepsItsNewerItemsAndOneCommandSendsThemAgain() {
        String email = tamperable.signUp().details().email().text();
        Home ada = logIn(Home.in(temp.resolve("ada")).with("HASP_SERVER", tamperable.url()), email);
        ada.piping("1", "item", "add", "older").exits(0);
        Runnable restore = tamperable.backUp();
        ada.piping("2", "item", "add", "newer").exits(0);
        ada.hasp("account", "rename", "Ada L.").exits(0);
        restore.run();

        ada.hasp("item", "list").exits(1).says("account has gone back", "hasp trust accept");
        assertThat(ada.hasp("item", "list", "--offline").exits(0).out()).contains("newer");
        ada.hasp("trust", "accept").exits(0).says("older account", "Items sent again: 1");

        assertThat(ada.hasp("item", "list").exits(0).out()).contains("older", "newer");
        assertThat(tamperable
                        .startLogin(email)
                        .finish(TamperableServer.PASSWORD)
                        .privateVault()
                        .items())
                .hasSize(2);
    }

    @Test
    void newerItemsSurviveTheLossOfAPasswordChangeAndOfTheSession() {
        String email = tamperable.signUp().details().email().text();
        Runnable restore = tamperable.backUp();
        Home ada = logIn(Home.in(temp.resolve("ada")).with("HASP_SERVER", tamperable.url()), email);
        ada.piping("2", "item", "add", "newer").exits(0);
        ada.with("HASP_NEW_PASSWORD", "ladder quince velvet osprey")
                .hasp("passwd")
                .exits(0);
        restore.run();

        logIn(ada, email).hasp("item", "list").exits(1).says("hasp trust accept");
        ada.hasp("trust", "accept").exits(0);

        assertThat(ada.hasp("item", "get", "newer", "--field", "password")
                        .exits(0)
                        .out())
                .isEqualTo("2\n");
    }

    @Test
    void twoDevicesEachSendWhatTheOtherLacks() {
        UnlockedAccount laptop = withCopy(tamperable.signUp(), "laptop");
        UnlockedAccount phone = withCopy(
                tamperable.startLogin(laptop.details().email().text()).finish(TamperableServer.PASSWORD), "phone");
        ItemId bank = laptop.privateVault().add(draft("bank")).id();
        ItemId obsolete = laptop.privateVault().add(draft("obsolete")).id();
        Runnable restore = tamperable.backUp();
        laptop.privateVault().remove(obsolete);
        phone.privateVault().add(draft("mail"));
        laptop.privateVault().edit(bank, old -> old.withField(Field.password("changed")));
        restore.run();
        assertThatThrownBy(phone::privateVault).isInstanceOf(RollbackException.class);

        assertThat(phone.rollbacks().accept().vaults())
                .extracting(RollbackReport.OlderVault::items)
                .containsExactly(1);
        for (String name : List.of("one", "two", "three")) {
            phone.privateVault().add(draft(name));
        }
        assertThatThrownBy(laptop::privateVault)
                .as("although the number has caught up")
                .isInstanceOf(RollbackException.class);
        laptop.rollbacks().accept();

        assertThat(phone.privateVault().items())
                .extracting(Item::name)
                .containsExactlyInAnyOrder("bank", "mail", "one", "two", "three");
        assertThat(phone.privateVault().find(bank).orElseThrow().fields()).containsExactly(Field.password("changed"));
        assertThat(laptop.rollbacks().accept().vaults()).isEmpty();
    }

    @Test
    void anOpenVaultSendsItsItemsAgainWithoutALocalCopy() {
        UnlockedAccount account = tamperable.signUp();
        Vault stale = account.privateVault();
        Vault vault = account.privateVault();
        Runnable restore = tamperable.backUp();
        vault.add(draft("bank"));
        restore.run();
        assertThatThrownBy(() -> stale.add(draft("mail"))).isInstanceOf(RollbackException.class);

        assertThat(vault.acceptRollback()).extracting(Item::name).containsExactly("bank");

        assertThat(account.privateVault().named("bank")).hasSize(1);
    }

    @Test
    void anOrganizationComesBackWithoutLosingAnItemOrShowingOneToARemovedMember() {
        UnlockedAccount ada = withCopy(tamperable.signUp(), "ada");
        UnlockedAccount reader = withCopy(tamperable.signUp(), "reader");
        UnlockedAccount bob = tamperable.signUp();
        Organization org = ada.createOrganization("Acme");
        VaultId shared = org.vaults().create("Shared").id();
        for (UnlockedAccount member : List.of(reader, bob)) {
            TamperableServer.admit(org, member);
            org.vaults().grant(shared, Grantee.ofMember(member.details().id()), false);
        }
        Runnable restore = tamperable.backUp();
        org.members().remove(bob.details().id(), false);
        org.vaults().open(shared).add(draft("after Bob"));
        reader.organization(org.id()).vaults().open(shared);
        org.vaults().open(org.vaults().create("Later").id()).add(draft("in a later vault"));
        Organization later = ada.createOrganization("Later");
        later.vaults().open(later.vaults().create("Only").id()).add(draft("in a later organization"));
        restore.run();
        assertThatThrownBy(org::refresh).isInstanceOf(RollbackException.class);

        reader.rollbacks().accept();
        RollbackReport report = ada.rollbacks().accept();
        assertThat(report.unlisted()).extracting(CopiedVault::name).containsExactly("Later/Only");
        ada.rollbacks().rescue(report.unlisted().get(0).id());

        assertThat(report.failed()).isEmpty();
        assertThat(report.orgs().get(0).returned())
                .containsExactly(bob.details().email());
        assertThat(reader.privateVault().named("after Bob"))
                .singleElement()
                .satisfies(item -> assertThat(item.tags()).containsExactly("Acme/Shared"));
        assertThat(reader.organization(org.id()).vaults().open(shared).named("after Bob"))
                .hasSize(1);
        assertThatThrownBy(() -> bob.organization(org.id()).vaults().open(shared))
                .isInstanceOf(KeyPendingException.class);
        assertThat(ada.privateVault().items())
                .extracting(Item::name)
                .containsExactly("in a later vault", "in a later organization");
    }

    private Home logIn(Home home, String email) {
        home.hasp("login", email).exits(3);
        home.with("HASP_CODE", tamperable.code(email)).hasp("login", email).exits(0);
        return home;
    }

    private UnlockedAccount withCopy(UnlockedAccount account, String device) {
        account.localCopy().keepIn(temp.resolve(device), failure -> {
            throw new UncheckedIOException(failure);
        });
        return account;
    }

    private static ItemDraft draft(String name) {
        return ItemDraft.of(name, Field.password("secret"));
    }
}
