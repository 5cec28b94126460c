package dev.hasp.systemtests.sdk;

import static dev.hasp.systemtests.sdk.LyingServer.tree;
import static dev.hasp.systemtests.sdk.Person.draft;
import static dev.hasp.systemtests.sdk.Team.id;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.fail;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hasp.api.vault.VaultId;
import dev.hasp.api.vault.VaultMode;
import dev.hasp.api.vault.VersionWriter;
import dev.hasp.client.OrgVaults;
import dev.hasp.client.UnlockedAccount;
import dev.hasp.client.Vault;
import dev.hasp.client.error.RollbackException;
import dev.hasp.client.error.UntrustedException;
import dev.hasp.client.error.UnverifiedVersionException;
import dev.hasp.crypto.RsaPrivateKey;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LyingAboutVaultsTest {
    private static final RsaPrivateKey SERVERS_KEY = RsaPrivateKey.generate(new SecureRandom());

    private final LyingServer server = new LyingServer();
    private final UnlockedAccount victim = server.victim();
    private final Vault vault = victim.privateVault();
    private final VaultId own = vault.id();

    @AfterEach
    void stop() {
        server.close();
    }

    @Test
    void aVersionThatIsOnlyServedAgainPasses() {
        vault.add(draft("bank", "1"));
        server.serve(own, server.stored(own));

        assertThat(server.restored().privateVault().named("bank")).hasSize(1);
        assertThat(server.withoutPins().privateVault().mode()).isEqualTo(VaultMode.STRICT);
    }

    @Test
    void weakensAVaultsCipher() {
        server.serve(
                own,
                server.stored(own)
                        .withHeader(
                                header -> header.withObject("/encryptionParams").put("tagSize", 32)));

        assertRefused(UntrustedException.class, server.withoutPins()::privateVault, "tagSize");
    }

    @Test
    void showsAnOlderVersion() {
        Stored old = server.stored(own);
        vault.add(draft("bank", "1"));
        server.serve(own, old);

        assertRefused(RollbackException.class, server.restored()::privateVault, "gone back");
        assertRefused(RollbackException.class, vault::sync, "gone back");
        assertThat(vault.named("bank")).hasSize(1);
    }

    @Test
    void listsAnOlderVersionAsTheNewest(@TempDir Path copies) {
        victim.localCopy().keepIn(copies, failure -> fail(failure));
        Team team = Team.of(victim);
        OrgVaults vaults = team.seenBy(victim).vaults();
        Vault held = vaults.open(team.shared());
        Stored old = server.stored(held.id());
        assertThat(held.isAt(old.revision())).isTrue();

        UnlockedAccount otherCommand = server.restored();
        team.seenBy(otherCommand).vaults().open(held.id()).add(draft("bank", "1"));
        victim.adoptPins(otherCommand.savePins());
        server.serve(held.id(), old);

        assertThat(held.revision()).isEqualTo(old.revision());
        assertThat(held.isAt(old.revision())).isFalse();
        assertRefused(RollbackException.class, held::sync, "gone back");
        // The local copy still has the very version that is listed.
        assertRefused(RollbackException.class, () -> vaults.open(held.id(), old.revision()), "gone back");
    }

    @Test
    void showsAnOlderVersionUnderANewNumber() {
        Stored old = server.stored(own);
        vault.add(draft("bank", "1"));
        server.serve(own, old.renumbered().renumbered());

        assertRefused(UntrustedException.class, vault::sync, "signed as version 1");
    }

    @Test
    void saysThatAVaultWasNeverWritten() {
        server.serve(own, Stored.NEVER_WRITTEN);

        assertRefused(RollbackException.class, server.restored()::privateVault, "never written");
    }

    @Test
    void leavesAVersionOutOfTheLine() {
        Stored first = server.stored(own);
        vault.add(draft("bank", "1"));
        VersionWriter writer = first.header().signature().writer();
        RsaPrivateKey key = LyingServer.keyOf(victim);
        Stored second = first.forged(victim).signedAfter(first, VaultMode.STRICT, writer, key);

        for (Stored fork : List.of(second, second.forged(victim).signedAfter(second, VaultMode.STRICT, writer, key))) {
            server.serve(own, fork);
            assertRefused(RollbackException.class, vault::sync, "without version 2");
        }
    }

    @Test
    void servesOneVaultAsAnother() {
        Team team = Team.of(victim);
        VaultId other = team.org().vaults().create("Other").id();
        server.serve(other, server.stored(team.shared()));
        server.serve(own, server.stored(team.shared()));
        UnlockedAccount fresh = server.withoutPins();

        assertRefused(
                UntrustedException.class, () -> team.seenBy(fresh).vaults().open(other), "another vault");
        assertRefused(UntrustedException.class, fresh::privateVault, "another vault");
    }

    @Test
    void listsThePrivateVaultAsAnOrganizations() {
        Team team = Team.of(victim);
        vault.setMode(VaultMode.COMPATIBLE);
        server.serve(own, server.stored(own).forged(victim));
        server.tell("/v1/orgs/", org -> org.withObject("/vaults/0").put("id", own.toString()));

        assertRefused(
                UntrustedException.class, () -> team.seenBy(victim).vaults().open(own), "id of another vault");
    }

    @Test
    void forgesAnUnsignedVersionOfAStrictVault() {
        server.serve(own, server.stored(own).forged(victim));

        assertRefused(UnverifiedVersionException.class, server.restored()::privateVault, "nobody signed");
    }

    @Test
    void forgesAVersionUnderAGenuineSignature() {
        vault.add(draft("bank", "1"));
        Stored real = server.stored(own);
        Stored forged = real.forged(victim)
                .withHeader(header -> header.set("signature", tree(real.header().signature())));
        server.serve(own, new Stored(real.revision(), forged.frame()));

        assertRefused(UntrustedException.class, server.withoutPins()::privateVault, "altered");
    }

    @Test
    void changesTheModeInASignature() {
        server.serve(
                own,
                server.stored(own)
                        .withHeader(header -> header.withObject("/signature").put("mode", "compatible")));

        assertRefused(UntrustedException.class, server.withoutPins()::privateVault, "does not verify");
    }

    @ParameterizedTest
    @EnumSource(VaultMode.class)
    void signsAForgeryWithItsOwnKeyInTheOwnersName(VaultMode mode) {
        Stored last = server.stored(own);
        var writer = new VersionWriter(id(victim), SERVERS_KEY.publicKey(), null);
        server.serve(own, last.forged(victim).signedAfter(last, mode, writer, SERVERS_KEY));

        assertRefused(UnverifiedVersionException.class, vault::sync, "cannot trace");
    }

    @Test
    void signsAForgeryWithItsOwnKeyUnderAMembersRecord() {
        Team team = Team.of(victim);
        Stored last = server.stored(team.shared());
        var writer = new VersionWriter(
                id(victim),
                SERVERS_KEY.publicKey(),
                last.header().signature().writer().membership());
        server.serve(team.shared(), last.forged(victim).signedAfter(last, VaultMode.STRICT, writer, SERVERS_KEY));

        assertRefused(UnverifiedVersionException.class, () -> team.vaultOf(server.withoutPins()), "cannot trace");
    }

    @Test
    void forgesAVersionWithARemovedMembersKey() {
        Team team = Team.of(victim);
        UnlockedAccount bob = team.memberWho(true);
        team.vaultOf(bob).add(draft("bob's", "1"));
        VersionWriter writer = server.stored(team.shared()).header().signature().writer();
        assertThat(team.org().members().remove(id(bob), false).access().reencrypted())
                .hasSize(1);
        Stored last = server.stored(team.shared());
        server.serve(
                team.shared(), last.forged(victim).signedAfter(last, VaultMode.STRICT, writer, LyingServer.keyOf(bob)));

        assertRefused(UnverifiedVersionException.class, () -> team.vaultOf(server.restored()), "cannot trace");
    }

    @Test
    void replaysAnEarlierChangeToCompatible() {
        vault.setMode(VaultMode.COMPATIBLE);
        JsonNode release = tree(server.stored(own).header().signature());
        vault.setMode(VaultMode.STRICT);
        server.serve(own, server.stored(own).forged(victim));
        server.tell("/v1/vaults/" + own + "/signature", signature -> signature.setAll((ObjectNode) release));

        assertRefused(UnverifiedVersionException.class, vault::sync, "nobody signed");
    }

    @Test
    void passesOffAForgeryAsARestoredBackup() {
        Stored first = server.stored(own);
        vault.add(draft("bank", "1"));
        vault.add(draft("mail", "2"));
        server.serve(own, first.forged(victim));

        assertThat(victim.rollbacks().accept().failed())
                .singleElement()
                .satisfies(failed -> assertThat(failed.cause()).isInstanceOf(UnverifiedVersionException.class));
        assertThat(server.writes()).isEmpty();
    }

    @Test
    void aDeviceThatRequiresStrictVaultsRefusesACompatibleOne() {
        vault.setMode(VaultMode.COMPATIBLE);
        server.serve(own, server.stored(own).forged(victim));
        UnlockedAccount wary = server.withoutPins();
        wary.requireStrictVaults();

        assertThat(server.withoutPins().privateVault().mode()).isEqualTo(VaultMode.COMPATIBLE);
        assertRefused(UnverifiedVersionException.class, wary::privateVault, "not strict");
    }

    private void assertRefused(Class<? extends UntrustedException> kind, Runnable step, String words) {
        assertThatThrownBy(step::run).isInstanceOf(kind).hasMessageContaining(words);
        assertThat(server.writes()).as("what was sent to the server").isEmpty();
    }
}
