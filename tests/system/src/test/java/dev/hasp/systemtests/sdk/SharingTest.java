package dev.hasp.systemtests.sdk;

import static dev.hasp.systemtests.sdk.Person.assertFails;
import static dev.hasp.systemtests.sdk.Person.draft;
import static dev.hasp.systemtests.sdk.Team.email;
import static dev.hasp.systemtests.sdk.Team.id;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.org.Grantee;
import dev.hasp.api.org.Role;
import dev.hasp.api.resource.Revision;
import dev.hasp.client.AccessReport;
import dev.hasp.client.Admission;
import dev.hasp.client.NewReaders;
import dev.hasp.client.OrgVaults;
import dev.hasp.client.Organization;
import dev.hasp.client.UnlockedAccount;
import dev.hasp.client.Vault;
import dev.hasp.client.error.KeyPendingException;
import dev.hasp.client.item.ItemId;
import dev.hasp.crypto.Accessor;
import dev.hasp.testkit.AtOnce;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SharingTest {
    private final Team team = Team.create();
    private final Organization org = team.org();

    @Test
    void twoAdminsChangeOneOrganizationAtOnceAndNoChangeIsLost() {
        List<UnlockedAccount> admins = List.of(team.member(), team.member());
        admins.forEach(admin -> org.members().setRole(id(admin), Role.ADMIN, false));

        AtOnce.run(2, who -> {
            Organization seen = team.seenBy(admins.get(who));
            for (int i = 0; i < 4; i++) {
                seen.groups().create("group " + who + i);
                seen.vaults().create("vault " + who + i);
            }
            return seen;
        });

        assertThat(org.refresh().groups()).hasSize(8);
        assertThat(org.details().vaults()).hasSize(9);
    }

    @Test
    void writesAndChangesToTheOrganizationOvertakeEachOtherWithoutLoss() {
        Vault vault = team.vaultOf(team.memberWho(true));
        UnlockedAccount cy = team.member();

        AtOnce.run(
                2,
                who -> IntStream.range(0, 6)
                        .mapToObj(i -> who == 0
                                ? vault.add(draft("item " + i, "x"))
                                : i % 2 == 1
                                        ? team.grant(cy, false)
                                        : org.vaults().create("vault " + i))
                        .toList());

        assertThat(team.namesSeenBy(cy)).hasSize(7);
    }

    @Test
    void aGrantByAnAdminWithoutTheKeyWaitsForAWriterAndNobodyOverwritesTheVault() {
        UnlockedAccount admin = team.member();
        org.members().setRole(id(admin), Role.ADMIN, false);
        OrgVaults asAdmin = team.seenBy(admin).vaults();

        AccessReport report = asAdmin.grant(team.shared(), Grantee.ofMember(id(admin)), true);

        assertThat(report.waiting().get(0).writers())
                .containsExactly(team.owner().details().email());
        assertThatThrownBy(() -> team.vaultOf(admin))
                .isInstanceOf(KeyPendingException.class)
                .hasMessageContainingAll("Shared", email(team.owner()));
        assertThatThrownBy(() -> asAdmin.revoke(team.shared(), Grantee.ofMember(id(team.owner())), false))
                .hasMessageContainingAll("holds the key", "Shared");
        team.owner().checkReadersWith(NewReaders::members);
        assertThat(org.vaults().reencrypt().reencrypted()).hasSize(1);
        assertThat(team.namesSeenBy(admin)).containsExactly("first");
    }

    @Test
    void leavingAGroupReachesTheCiphertext() {
        UnlockedAccount bob = team.member();
        org.groups().create("Ops");
        org.vaults().grant(team.shared(), Grantee.ofGroup("ops"), false);
        org.groups().add("OPS", id(bob));
        assertThat(team.namesSeenBy(bob)).containsExactly("first");

        assertThat(org.groups().remove("Ops", id(bob), false).reencrypted()).hasSize(1);

        assertThat(org.vaults().access(team.shared()).inStep()).isTrue();
        assertFails(ErrorCode.FORBIDDEN, () -> team.vaultOf(bob));
    }

    @Test
    void aNewOwnerCanInviteAndAFormerOneLosesTheSecrets() {
        UnlockedAccount bob = team.member();
        org.members().setRole(id(bob), Role.OWNER, false);
        Team underBob = new Team(bob, team.seenBy(bob), team.shared());
        underBob.member();

        assertThat(underBob.org()
                        .members()
                        .setRole(id(team.owner()), Role.ADMIN, false)
                        .ownerLeft())
                .isTrue();

        assertThat(underBob.org().details().secrets().accessors())
                .extracting(Accessor::id)
                .containsExactly(id(bob).toString());
        assertThat(underBob.org().members().verified()).hasSize(3);
        assertFails(ErrorCode.FORBIDDEN, () -> org.invites().send("cy@example.com"));
        assertFails(ErrorCode.WOULD_LOCK_OUT, () -> underBob.org().members().remove(id(bob), false));
    }

    @Test
    void aSuspendedAdminComesBackAsAMemberWithTheirGrants() {
        UnlockedAccount bob = team.memberWho(true);
        org.members().setRole(id(bob), Role.ADMIN, false);
        Vault open = team.vaultOf(bob);

        org.members().suspend(id(bob), false);
        assertFails(ErrorCode.SUSPENDED, open::sync);
        Admission admission = team.admit(bob).admissions().get(0);

        assertThat(admission.role()).isEqualTo(Role.MEMBER);
        assertThat(admission.unverifiedRole()).isEqualTo(Role.ADMIN);
        assertThat(team.namesSeenBy(bob)).containsExactly("first");
    }

    @Test
    void aRemovalVoidsASignatureFromAClockThatRunsAhead() {
        UnlockedAccount bob = Person.withNewAddress().signUp();
        UnlockedAccount ahead = Person.quick(Person.SERVER.url())
                .clock(Clock.offset(Clock.systemUTC(), Duration.ofSeconds(50)))
                .build()
                .restore(team.owner().save())
                .unlock(Person.PASSWORD);
        new Team(ahead, team.seenBy(ahead), team.shared()).admit(bob);
        Instant signed = team.record(bob).keys().signature().updated();

        org.members().remove(id(bob), false);

        assertThat(org.refresh().minMemberUpdated()).isAfter(signed);
    }

    @Test
    void anItemMovesWithItsHistoryIfAskedAndNeverOutOfAReadOnlyVault() {
        Vault own = team.owner().privateVault();
        Vault shared = team.vaultOf(team.owner());
        ItemId item = own.add(draft("bank", "1")).id();
        own.edit(item, old -> old.withName("Bank"));

        assertThat(own.moveWithHistory(item, shared)).isTrue();
        assertThat(own.moveWithHistory(item, shared)).isTrue();

        assertThat(own.items()).isEmpty();
        assertThat(shared.named("Bank"))
                .singleElement()
                .satisfies(moved -> assertThat(moved.history()).hasSize(1));
        UnlockedAccount reader = team.memberWho(false);
        assertFails(ErrorCode.FORBIDDEN, () -> team.vaultOf(reader).move(item, reader.privateVault()));
        assertThat(reader.privateVault().items()).isEmpty();
    }

    @Test
    void badInputChangesNothing() {
        Revision before = org.refresh().revision();

        assertFails(ErrorCode.ALREADY_EXISTS, () -> org.vaults().create("shared"));
        assertFails(ErrorCode.ALREADY_EXISTS, () -> team.owner().createOrganization("ACME"));
        assertFails(ErrorCode.NOT_FOUND, () -> org.vaults().grant(team.shared(), Grantee.ofGroup("none"), false));
        assertFails(
                ErrorCode.NOT_FOUND, () -> team.seenBy(Person.withNewAddress().signUp()));
        assertFails(ErrorCode.WOULD_LOCK_OUT, team.owner()::delete);

        assertThat(org.refresh().revision()).isEqualTo(before);
        team.owner().delete(true);
    }
}
