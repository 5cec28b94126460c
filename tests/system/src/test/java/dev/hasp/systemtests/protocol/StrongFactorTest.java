package dev.hasp.systemtests.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.factor.Activation;
import dev.hasp.api.factor.Enrolment;
import dev.hasp.api.factor.FactorId;
import dev.hasp.api.factor.FactorProof;
import dev.hasp.api.factor.FactorProofApi;
import dev.hasp.api.factor.FactorPurpose;
import dev.hasp.api.factor.FactorType;
import dev.hasp.api.login.FactorChoice;
import dev.hasp.api.login.OneTimeCode;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.login.Verification;
import dev.hasp.api.org.GroupChange;
import dev.hasp.api.org.OrgPolicy;
import dev.hasp.api.org.Role;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultId;
import dev.hasp.crypto.Secret;
import dev.hasp.systemtests.fixture.Revocation;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.RawFactors;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.RawOrg;
import dev.hasp.testkit.RawUser;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class StrongFactorTest {
    private static final ErrorCode REQUIRED = ErrorCode.STRONG_FACTOR_REQUIRED;

    private final RawOrg org = RawOrg.create();
    private final RawMember ada = org.owner();
    private final RawMember bob = org.newMember(Role.OWNER);
    private final RawFactors bobs = new RawFactors(bob.user());
    private final VaultId vault = org.newVault("Servers", ada, bob);

    @Test
    void anOwnerCannotLockThemselvesOutAndAMemberWithoutAFactorKeepsOnlyTheLists() {
        setPolicy(ada, true).isRefused(REQUIRED, "lock you out");
        org.write(ada, vault, "text", bob).hasStatus(200);
        require();

        assertThat(ada.text(vault)).isEqualTo("text");
        bob.read(vault).isRefused(REQUIRED, "add an authenticator app");
        assertThat(List.of(
                        org.write(bob, vault, "more", ada),
                        bob.get("/v1/vaults/" + vault + "/versions/1"),
                        bob.get("/v1/vaults/" + vault + "/attachments/" + UUID.randomUUID()),
                        org.change(bob, new GroupChange.CreateGroup("Ops")),
                        org.delete(bob),
                        setPolicy(bob, false),
                        bob.send(org.invites("x" + bob.email())),
                        bob.get("/v1/machine-tokens?org=" + org.id()),
                        bob.get("/v1/audit?org=" + org.id())))
                .allSatisfy(answer -> answer.isRefused(REQUIRED, "Acme"));
        assertThat(org.seenBy(bob).vaults()).isEqualTo(org.read().vaults());
        assertThat(bob.get(org.path() + "/policy").as(OrgPolicy.class).strongFactor())
                .isTrue();
        bob.user().store(Revision.NONE, "private");

        setPolicy(ada, false).hasStatus(200);
        assertThat(bob.text(vault)).isEqualTo("text");
    }

    @Test
    void aSessionOrDeviceThatWasOpenedByMailIsNoWayRound() {
        require();
        RawUser byMail = bob.user()
                .login()
                .logIn(
                        bob.user().account(),
                        RawLogin.newDevice(),
                        bob.user().login().verifiedToken(Purpose.LOGIN));
        RawFactors stale = new RawFactors(byMail);
        Enrolment begun = stale.enrol(FactorType.TOTP, FactorPurpose.LOGIN).as(Enrolment.class);
        FactorId phone = bobs.addPhone(FactorPurpose.LOGIN);

        read(bob.user().secondSession()).hasStatus(204);
        read(byMail).isRefused(REQUIRED, "");
        read(byMail.secondSession()).isRefused(REQUIRED, "");

        stale.enrol(FactorType.TOTP, FactorPurpose.LOGIN).isRefused(REQUIRED, "");
        stale.activate(begun, Activation.of(new OneTimeCode("123456"))).isRefused(REQUIRED, "");
        stale.write("DELETE", "/v1/factors/" + phone, null).isRefused(REQUIRED, "");
        stale.write("POST", "/v1/factors/backup-codes", null).isRefused(REQUIRED, "");
        prove(stale, tested(stale.addPhone(FactorPurpose.KEY_STORE))).isRefused(ErrorCode.FORBIDDEN, "quick unlock");
        prove(
                        stale,
                        stale.ask(Purpose.TEST_FACTOR, FactorChoice.of(phone))
                                .as(Verification.class)
                                .token())
                .isRefused(ErrorCode.VERIFICATION_ENDED, "not verified");
        prove(new RawFactors(ada.user()), tested(phone)).isRefused(ErrorCode.VERIFICATION_ENDED, "not verified");

        prove(stale, tested(phone)).hasStatus(204);
        read(byMail.secondSession()).hasStatus(204);
    }

    private void require() {
        new RawFactors(ada.user()).addPhone(FactorPurpose.LOGIN);
        Revocation.awaitBound();
        setPolicy(ada, true).hasStatus(200);
    }

    private Answer setPolicy(RawMember by, boolean strong) {
        return by.send(by.call("PUT", org.path() + "/policy").once().json(new OrgPolicy(strong)));
    }

    private Answer read(RawUser user) {
        return user.get("/v1/vaults/" + vault);
    }

    private Secret tested(FactorId phone) {
        return bobs.answerByPhone(
                        bobs.ask(Purpose.TEST_FACTOR, FactorChoice.of(phone)).as(Verification.class))
                .as(Verification.class)
                .token();
    }

    private static Answer prove(RawFactors session, Secret token) {
        return session.write("POST", FactorProofApi.PATH, new FactorProof(token));
    }
}
