package dev.hasp.org.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.error.ProblemException;
import dev.hasp.api.org.Grantee;
import dev.hasp.api.org.GroupChange.AddToGroup;
import dev.hasp.api.org.GroupChange.CreateGroup;
import dev.hasp.api.org.GroupChange.DeleteGroup;
import dev.hasp.api.org.GroupChange.RemoveFromGroup;
import dev.hasp.api.org.MemberChange.RemoveMember;
import dev.hasp.api.org.MemberChange.SignMember;
import dev.hasp.api.org.MemberChange.SuspendMember;
import dev.hasp.api.org.MemberStatus;
import dev.hasp.api.org.OrgChange;
import dev.hasp.api.org.OrgDirectory;
import dev.hasp.api.org.Role;
import dev.hasp.api.org.VaultChange.GrantVault;
import dev.hasp.api.org.VaultChange.RevokeVault;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultId;
import dev.hasp.org.app.AccessModel.Kind;
import dev.hasp.org.app.AccessModel.Step;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.RawOrg;
import io.quarkus.test.junit.QuarkusTest;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

@QuarkusTest
class AccessPropertyTest extends WithOrg {
    /** A kind is drawn as often as it is listed. */
    private static final List<Kind> KINDS = Stream.of(Kind.values())
            .flatMap(kind -> Collections.nCopies(
                    switch (kind) {
                        case SUSPEND, REMOVE, SET_ROLE, DELETE_GROUP -> 1;
                        case CREATE_GROUP, LEAVE, REVOKE, REVOKE_GROUP -> 2;
                        case ADMIT, JOIN, GRANT, GRANT_GROUP -> 4;
                    },
                    kind)
                    .stream())
            .toList();

    /** Without this start, most steps are refused for want of a member. */
    private static final List<Step> BOTH_JOIN =
            List.of(new Step(Kind.ADMIT, 0, 1, 0, 0, true), new Step(Kind.ADMIT, 0, 2, 0, 0, false));

    /** The same people in every organization, so that a right which leaked from an earlier one would show. */
    private List<RawMember> people;

    private final List<Kind> takenSteps = new ArrayList<>();
    private final List<List<Boolean>> rights = new ArrayList<>();

    @Test
    void theServerAgreesWithAModelOfWhoMayReadAndWrite() {
        people = Stream.generate(RawMember::signUp).limit(3).toList();
        Random random = new Random(30);
        for (int i = 0; i < 4; i++) {
            follow(Stream.concat(
                            BOTH_JOIN.stream(),
                            Stream.generate(() -> step(random)).limit(45))
                    .toList());
        }

        assertThat(takenSteps).contains(Kind.values());
        assertThat(Collections.frequency(rights, List.of(true, false))).isGreaterThan(50);
        assertThat(Collections.frequency(rights, List.of(true, true))).isGreaterThan(50);
    }

    private void follow(List<Step> history) {
        org = RawOrg.create(people.get(0), UUID.randomUUID().toString());
        List<VaultId> vaults = List.of(org.newVault("first"), org.newVault("second"));
        AccessModel model = new AccessModel();
        Revision revision = org.read().revision();

        for (Step step : history) {
            if (step.kind() == Kind.ADMIT && model.isActive(step.person())) {
                assertInviteIsRefused(step);
                continue;
            }
            Answer answer = send(revision, step, vaults.get(step.vault()));
            boolean taken = model.take(step);
            assertThat(answer.status())
                    .as("%s: %s", step, answer.text())
                    .isIn(taken ? List.of(200) : List.of(403, 404, 409));
            if (taken) {
                takenSteps.add(step.kind());
                revision = answer.revision();
                compare(model, vaults, revision, step);
            }
        }
    }

    private static Step step(Random random) {
        int actor = random.nextInt(10) < 8 ? 0 : 1 + random.nextInt(2);
        return new Step(
                KINDS.get(random.nextInt(KINDS.size())),
                actor,
                1 + random.nextInt(2),
                random.nextInt(2),
                random.nextInt(2),
                random.nextInt(5) < 2);
    }

    private void compare(AccessModel model, List<VaultId> vaults, Revision revision, Step last) {
        for (int person = 1; person < people.size(); person++) {
            RawMember member = people.get(person);
            for (int index = 0; index < vaults.size(); index++) {
                VaultId vault = vaults.get(index);
                boolean mayRead = model.mayRead(person, index);
                boolean mayWrite = model.mayWrite(person, index);
                rights.add(List.of(mayRead, mayWrite));
                assertThat(allowed(writing(member, vault)).map(OrgDirectory.WriteTerms::revision))
                        .as("person %d writes vault %d after %s", person, index, last)
                        .isEqualTo(mayWrite ? Optional.of(revision) : Optional.empty());
                assertThat(allowed(reading(member, vault)).isPresent())
                        .as("person %d reads vault %d after %s", person, index, last)
                        .isEqualTo(mayRead);
            }
        }
    }

    private static <T> Optional<T> allowed(Uni<T> question) {
        try {
            return Optional.of(await(question));
        } catch (ProblemException refusal) {
            assertThat(refusal.code().status()).isIn(403, 404);
            return Optional.empty();
        }
    }

    /** invite-service invites nobody whom it is told is an active member. */
    private void assertInviteIsRefused(Step step) {
        assertThat(allowed(inviting(
                                people.get(step.actor()),
                                people.get(step.person()).email()))
                        .map(told -> told.members().get(0).status()))
                .isEqualTo(step.actor() == 0 ? Optional.of(MemberStatus.ACTIVE) : Optional.empty());
    }

    private Answer send(Revision seen, Step step, VaultId vault) {
        RawMember actor = people.get(step.actor());
        RawMember person = people.get(step.person());
        Role role = step.flag() ? Role.ADMIN : Role.MEMBER;
        String group = "group " + step.group();
        OrgChange change = switch (step.kind()) {
            case ADMIT -> org.admission(person, role);
            case SUSPEND -> new SuspendMember(person.id());
            case REMOVE -> new RemoveMember(person.id());
            case SET_ROLE -> new SignMember(person.id(), role, org.sign(person, role));
            case CREATE_GROUP -> new CreateGroup(group);
            case DELETE_GROUP -> new DeleteGroup(group);
            case JOIN -> new AddToGroup(group, person.id());
            case LEAVE -> new RemoveFromGroup(group, person.id());
            case GRANT -> new GrantVault(vault, person.grantee(), step.flag());
            case REVOKE -> new RevokeVault(vault, person.grantee());
            case GRANT_GROUP -> new GrantVault(vault, Grantee.ofGroup(group), step.flag());
            case REVOKE_GROUP -> new RevokeVault(vault, Grantee.ofGroup(group));
        };
        return actor.send(org.changes(seen, true, change));
    }
}
