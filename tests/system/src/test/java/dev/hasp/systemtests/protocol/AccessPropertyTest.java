package dev.hasp.systemtests.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.org.Grantee;
import dev.hasp.api.org.GroupChange.AddToGroup;
import dev.hasp.api.org.GroupChange.CreateGroup;
import dev.hasp.api.org.GroupChange.DeleteGroup;
import dev.hasp.api.org.GroupChange.RemoveFromGroup;
import dev.hasp.api.org.MemberChange.RemoveMember;
import dev.hasp.api.org.MemberChange.SignMember;
import dev.hasp.api.org.MemberChange.SuspendMember;
import dev.hasp.api.org.OrgChange;
import dev.hasp.api.org.Role;
import dev.hasp.api.org.VaultChange.GrantVault;
import dev.hasp.api.org.VaultChange.RevokeVault;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultId;
import dev.hasp.systemtests.protocol.AccessModel.Kind;
import dev.hasp.systemtests.protocol.AccessModel.Step;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.RawOrg;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tuple;
import net.jqwik.api.statistics.Statistics;

class AccessPropertyTest {
    /** Without this start, most steps are refused for want of a member. */
    private static final List<Step> BOTH_JOIN =
            List.of(new Step(Kind.ADMIT, 0, 1, 0, 0, true), new Step(Kind.ADMIT, 0, 2, 0, 0, false));

    /** The same people in every organization, so that a right which leaked from an earlier one would show. */
    private final List<RawMember> people =
            Stream.generate(RawMember::signUp).limit(3).toList();

    @Property(tries = 4, seed = "2", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void theServerAgreesWithAModelOfWhoMayReadAndWrite(@ForAll("histories") List<Step> history) {
        RawOrg org = RawOrg.create(people.get(0), UUID.randomUUID().toString());
        List<VaultId> vaults = List.of(org.newVault("first"), org.newVault("second"));
        Map<VaultId, Revision> heads = new HashMap<>();
        AccessModel model = new AccessModel();
        Revision revision = org.read().revision();

        for (Step step : history) {
            Answer answer = send(org, revision, step, vaults.get(step.vault()), model);
            boolean taken = model.take(step);
            assertThat(answer.status())
                    .as("%s: %s", step, answer.text())
                    .isIn(taken ? List.of(200) : List.of(403, 404, 409));
            if (taken) {
                Statistics.label("steps").collect(step.kind());
                revision = answer.revision();
                compare(model, vaults, heads, revision, step);
            }
        }

        Statistics.label("steps")
                .coverage(seen -> Stream.of(Kind.values())
                        .forEach(kind -> seen.check(kind).count(n -> n > 0)));
        Statistics.label("rights").coverage(seen -> {
            seen.check(true, false).count(n -> n > 50);
            seen.check(true, true).count(n -> n > 50);
        });
    }

    @Provide
    Arbitrary<List<Step>> histories() {
        Arbitrary<Kind> kinds = Arbitraries.frequencyOf(
                Tuple.of(1, Arbitraries.of(Kind.SUSPEND, Kind.REMOVE, Kind.SET_ROLE, Kind.DELETE_GROUP)),
                Tuple.of(2, Arbitraries.of(Kind.CREATE_GROUP, Kind.LEAVE, Kind.REVOKE, Kind.REVOKE_GROUP)),
                Tuple.of(4, Arbitraries.of(Kind.ADMIT, Kind.JOIN, Kind.GRANT, Kind.GRANT_GROUP)));
        return Combinators.combine(
                        kinds,
                        Arbitraries.frequency(Tuple.of(8, 0), Tuple.of(1, 1), Tuple.of(1, 2)),
                        Arbitraries.of(1, 2),
                        Arbitraries.of(0, 1),
                        Arbitraries.of(0, 1),
                        Arbitraries.frequency(Tuple.of(2, true), Tuple.of(3, false)))
                .as(Step::new)
                .list()
                .ofSize(45)
                .map(steps -> Stream.concat(BOTH_JOIN.stream(), steps.stream()).toList());
    }

    private void compare(
            AccessModel model, List<VaultId> vaults, Map<VaultId, Revision> heads, Revision revision, Step last) {
        for (int person = 1; person < people.size(); person++) {
            RawMember member = people.get(person);
            for (int index = 0; index < vaults.size(); index++) {
                VaultId vault = vaults.get(index);
                boolean mayRead = model.mayRead(person, index);
                boolean mayWrite = model.mayWrite(person, index);
                Statistics.label("rights").collect(mayRead, mayWrite);
                Answer write = member.write(
                        vault, heads.getOrDefault(vault, Revision.NONE), revision, List.of(member.recipient()), "x");
                assertThat(write.status())
                        .as("person %d writes vault %d after %s", person, index, last)
                        .isIn(mayWrite ? List.of(200) : List.of(403, 404));
                assertThat(member.read(vault).status())
                        .as("person %d reads vault %d after %s", person, index, last)
                        .isIn(mayRead ? List.of(200, 204) : List.of(403, 404));
                if (mayWrite) {
                    heads.put(vault, write.revision());
                }
            }
        }
    }

    private Answer send(RawOrg org, Revision seen, Step step, VaultId vault, AccessModel model) {
        RawMember actor = people.get(step.actor());
        RawMember person = people.get(step.person());
        if (step.kind() == Kind.ADMIT && model.isActive(step.person())) {
            return actor.send(org.invites(person.email().text()));
        }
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
