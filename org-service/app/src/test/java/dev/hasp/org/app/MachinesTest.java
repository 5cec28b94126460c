package dev.hasp.org.app;

import static dev.hasp.testkit.RawLogin.RANDOM;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.internal.Service;
import dev.hasp.api.machine.MachineDirectory;
import dev.hasp.api.machine.Machines;
import dev.hasp.api.machine.Ownership;
import dev.hasp.api.org.Member;
import dev.hasp.api.org.MemberChange.AddMachine;
import dev.hasp.api.org.MemberChange.RemoveMember;
import dev.hasp.api.org.MemberChange.SignMember;
import dev.hasp.api.org.Role;
import dev.hasp.api.vault.VaultId;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.PasswordContainer;
import dev.hasp.crypto.RsaPrivateKey;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.RawUser;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Machines as members, and what auth-service is told of them and of their tokens' makers. */
@QuarkusTest
class MachinesTest extends WithOrg {
    private MachineDirectory directory;
    private RawMember machine;

    @BeforeEach
    void addAMachine() {
        directory = asPeer(Service.AUTH, MachineDirectory.class);
        RsaPrivateKey key = RsaPrivateKey.generate(RANDOM);
        RawUser user = sessions.open(
                Machines.id(org.id(), key.publicKey()),
                RawLogin.of(Machines.address("ci").text()),
                "ci (machine)",
                key.publicKey());
        machine = new RawMember(user, RawLogin.PASSWORD, key, ada.signingKey());
        org.apply(new AddMachine(
                "ci",
                key.publicKey(),
                org.sign(machine, Role.MEMBER),
                Bytes.random(32, RANDOM),
                user.account().secrets()));
    }

    @Test
    void aMachineReadsWhatItIsGrantedAndChangesNothing() {
        VaultId granted = org.newVault("Granted", ada, machine);
        VaultId other = org.newVault("Other", ada);

        assertThat(await(reading(machine, granted))).isEqualTo(org.id());
        assertRefused(reading(machine, other), ErrorCode.FORBIDDEN, "takes a grant");
        create(machine, "Mine").isRefused(ErrorCode.FORBIDDEN, "for people");
    }

    @Test
    void itsSealedKeysAreForOwnersAlone() {
        String secrets = org.path() + "/machines/" + machine.id() + "/secrets";

        assertThat(ada.get(secrets).as(PasswordContainer.class))
                .isEqualTo(machine.user().account().secrets());
        org.newMember(Role.ADMIN).get(secrets).isRefused(ErrorCode.FORBIDDEN, "takes an owner");
        machine.get(secrets).isRefused(ErrorCode.FORBIDDEN, "takes an owner");

        org.apply(new RemoveMember(machine.id()));
        ada.get(secrets).isRefused(ErrorCode.NOT_FOUND, "no such machine");
    }

    @Test
    void aDeletedOrganizationsMachineCannotLogInButIsGoneOnlyWithThePurge() {
        var asked = new MachineDirectory.MachineIds(List.of(machine.id()));
        assertThat(await(directory.findMachine(org.id(), machine.id())))
                .map(Member::name)
                .contains("ci (machine)");
        assertThat(await(directory.findMachine(org.id(), ada.id()))).isEmpty();

        org.delete(ada).hasStatus(204);
        assertThat(await(directory.findMachine(org.id(), machine.id()))).isEmpty();
        assertThat(await(directory.goneAmong(asked)).ids()).isEmpty();

        sweepAfter(Duration.ofDays(30).plus(MOMENT));
        assertThat(await(directory.goneAmong(asked))).isEqualTo(asked);
    }

    @Test
    void theOwnersOfASuspendedOrganizationEndTokensButIssueNone() {
        assertThat(await(directory.authorizeIssuing(caller(ada), org.id())).publicKey())
                .isEqualTo(ada.key().publicKey().der());

        suspendOrg();

        await(directory.authorizeTokens(caller(ada), org.id()));
        assertRefused(directory.authorizeIssuing(caller(ada), org.id()), ErrorCode.ORG_SUSPENDED, "data is kept");
    }

    @Test
    void anOwnershipThatEndedIsNotTheOneThatBeginsLater() {
        RawMember bob = org.newMember(Role.OWNER);
        Ownership first = await(directory.findOwnership(org.id(), bob.id())).orElseThrow();
        assertThat(await(directory.hasOwnerLeft(org.id()))).isFalse();

        org.apply(new SignMember(bob.id(), Role.ADMIN, org.sign(bob, Role.ADMIN)));
        assertThat(await(directory.findOwnership(org.id(), bob.id()))).isEmpty();
        assertThat(await(directory.hasOwnerLeft(org.id()))).isTrue();

        org.apply(new SignMember(bob.id(), Role.OWNER, org.sign(bob, Role.OWNER)));
        assertThat(await(directory.findOwnership(org.id(), bob.id()))
                        .orElseThrow()
                        .since())
                .isGreaterThan(first.since());
    }
}
