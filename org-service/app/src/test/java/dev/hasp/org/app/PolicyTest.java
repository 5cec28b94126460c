package dev.hasp.org.app;

import static dev.hasp.testkit.Rest.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.equalTo;

import dev.hasp.api.audit.AuditDetail;
import dev.hasp.api.audit.OrgTrail;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.internal.Service;
import dev.hasp.api.machine.MachineDirectory;
import dev.hasp.api.org.GroupChange.CreateGroup;
import dev.hasp.api.org.OrgDirectory;
import dev.hasp.api.org.OrgPolicy;
import dev.hasp.api.org.Role;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultId;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.RawMember;
import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** An organization that requires a second factor stronger than mail. */
@QuarkusTest
class PolicyTest extends WithOrg {
    private static final ErrorCode REQUIRED = ErrorCode.STRONG_FACTOR_REQUIRED;

    @Test
    void itTakesAnOwnerWhomItWouldNotLockOut() {
        RawMember admin = org.newMember(Role.ADMIN);
        sessions.showStrongFactor(admin.user());

        setPolicy(admin, true).isRefused(ErrorCode.FORBIDDEN, "takes an owner");
        setPolicy(ada, true).isRefused(REQUIRED, "lock you out");

        given(admin).when().get(org.path() + "/policy").then().body("strongFactor", equalTo(false));
    }

    @Test
    void everyPeerIsToldToRefuseASessionWithoutOne() {
        RawMember bob = org.newMember(Role.OWNER);
        VaultId vault = org.newVault("Servers", ada, bob);
        sessions.showStrongFactor(ada.user());
        setPolicy(ada, true).hasStatus(200);

        Stream.of(
                        reading(bob, vault),
                        writing(bob, vault),
                        inviting(bob),
                        asPeer(Service.VAULT, OrgTrail.class).authorize(caller(bob), org.id()),
                        asPeer(Service.AUTH, MachineDirectory.class).authorizeTokens(caller(bob), org.id()),
                        asPeer(Service.AUTH, OrgDirectory.class).checkFactorEverywhere(caller(bob)))
                .forEach(call -> assertRefused(call, REQUIRED, "Acme"));
        assertThat(List.of(org.change(bob, new CreateGroup("Ops")), org.delete(bob), setPolicy(bob, false)))
                .allSatisfy(answer -> answer.isRefused(REQUIRED, "Acme"));

        sessions.showStrongFactor(bob.user());
        assertThat(await(reading(bob, vault))).isEqualTo(org.id());
    }

    @Test
    void onlyARealChangeMakesARevisionAndAnEntry() {
        sessions.showStrongFactor(ada.user());
        Revision before = org.read().revision();

        setPolicy(ada, false).hasStatus(200);
        assertThat(org.read().revision()).isEqualTo(before);

        setPolicy(ada, true).hasStatus(200);
        assertThat(org.read().revision().number()).isEqualTo(before.number() + 1);
        assertThat(log("org.policy-changed"))
                .extracting(entry -> entry.detail(AuditDetail.FACTOR))
                .containsExactly(Optional.of("strong"));
    }

    private Answer setPolicy(RawMember by, boolean strong) {
        return by.send(by.call("PUT", org.path() + "/policy").once().json(new OrgPolicy(strong)));
    }
}
