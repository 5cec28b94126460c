package dev.hasp.auth.machine;

import static dev.hasp.auth.Samples.KEYS;
import static dev.hasp.auth.Samples.NOW;
import static dev.hasp.auth.Samples.RANDOM;
import static dev.hasp.auth.Samples.assertAllowed;
import static dev.hasp.auth.Samples.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.machine.Machines;
import dev.hasp.api.machine.NewToken;
import dev.hasp.api.machine.Ownership;
import dev.hasp.api.machine.TokenId;
import dev.hasp.api.machine.TokenInfo;
import dev.hasp.api.machine.TokenInfo.TokenState;
import dev.hasp.api.machine.TokenSuspension;
import dev.hasp.api.org.Member;
import dev.hasp.api.org.MemberKeys;
import dev.hasp.api.org.MemberSignature;
import dev.hasp.api.org.MemberStatus;
import dev.hasp.api.org.OrgId;
import dev.hasp.api.org.Role;
import dev.hasp.api.session.Caller;
import dev.hasp.auth.Samples;
import dev.hasp.auth.account.SampleAccounts;
import dev.hasp.auth.machine.TokenMaker.Verdict;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.HmacKey;
import dev.hasp.crypto.RsaPrivateKey;
import dev.hasp.crypto.chain.TokenClaim;
import dev.hasp.crypto.srp.SrpVerifier;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TokenRulesTest {

    private static final Instant EXPIRES = NOW.plusSeconds(60);
    private static final Caller OWNER = SampleAccounts.caller(SampleAccounts.ada());
    private static final Ownership OWNERSHIP = new Ownership(7, OWNER.publicKey());
    private static final OrgId ORG = new OrgId(UUID.randomUUID());
    private static final AccountId MACHINE = Machines.id(ORG, Samples.OTHER_KEY.publicKey());

    private final TokenRow token = issue(Samples.OTHER_KEY, machine(MemberStatus.ACTIVE));

    @Test
    void aTokenIsMadeOnlyWithTheKeyOfAnActiveMachine() {
        assertRefused(ErrorCode.INVALID_REQUEST, "proof", () -> issue(Samples.KEY, machine(MemberStatus.ACTIVE)));
        assertRefused(ErrorCode.CONFLICT, "renew it", () -> issue(Samples.OTHER_KEY, machine(MemberStatus.SUSPENDED)));
        assertRefused(ErrorCode.NOT_FOUND, "no such machine", () -> issue(Samples.OTHER_KEY, Optional.empty()));

        assertThat(judged(Verdict.OWNER).toInfo(NOW))
                .isEqualTo(new TokenInfo(
                        new TokenId(token.id()),
                        MACHINE,
                        "deploy",
                        TokenState.LIVE,
                        OWNER.email(),
                        NOW,
                        EXPIRES,
                        null,
                        OWNER.account(),
                        null));
    }

    @Test
    void aNewTokenNeedsTimeAheadAndAFreePlace() {
        assertAllowed(() -> TokenRules.checkMayAdd(token, 19, NOW));
        assertRefused(ErrorCode.CONFLICT, "at most 20", () -> TokenRules.checkMayAdd(token, 20, NOW));
        assertRefused(ErrorCode.INVALID_REQUEST, "check your clock", () -> TokenRules.checkMayAdd(token, 0, EXPIRES));
    }

    @Test
    void onlyAnActiveMachineLogsIn() {
        assertAllowed(() -> TokenRules.checkActive(machine(MemberStatus.ACTIVE)));
        assertRefused(
                ErrorCode.TOKEN_REFUSED,
                "machine ci is suspended",
                () -> TokenRules.checkActive(machine(MemberStatus.SUSPENDED)));
        assertRefused(ErrorCode.TOKEN_REFUSED, "removed or renewed", () -> TokenRules.checkActive(Optional.empty()));
    }

    @Test
    void aRefusalSaysWhenTheTokenEnded() {
        assertAllowed(() -> judged(Verdict.OWNER).checkUsable(EXPIRES.minusMillis(1)));
        assertRefused(
                ErrorCode.TOKEN_REFUSED,
                "expired on 2030-01-01T00:01:00",
                () -> judged(Verdict.OWNER).checkUsable(EXPIRES));

        token.change(validity -> validity.revoked(NOW.plusSeconds(5)).revoked(NOW.plusSeconds(9)));

        // The first revocation stands, and counts on a replica whose clock is behind it.
        assertRefused(
                ErrorCode.TOKEN_REFUSED,
                "revoked on 2030-01-01T00:00:05",
                () -> judged(Verdict.OWNER).checkUsable(NOW));
    }

    @Test
    void aMakerWhoLeftRevokesIt() {
        JudgedToken orphan = judged(Verdict.LEFT);

        assertThat(orphan.toInfo(NOW).state()).isEqualTo(TokenState.REVOKED);
        assertRefused(ErrorCode.TOKEN_REFUSED, "`hasp machine renew ci`", () -> orphan.checkUsable(NOW));
    }

    @ParameterizedTest
    @CsvSource({"MAKER_SUSPENDED,suspended or deleted", "MAKER_RECOVERED,was recovered"})
    void aMakerWhoIsShutOutSuspendsItWhileItLives(TokenSuspension cause, String why) {
        JudgedToken suspended = judged(Verdict.suspended(cause));

        assertRefused(ErrorCode.TOKEN_REFUSED, why, () -> suspended.checkUsable(NOW));
        assertThat(suspended.toInfo(NOW).state()).isEqualTo(TokenState.LIVE);
        assertThat(suspended.toInfo(NOW).suspension()).isEqualTo(cause);
        assertThat(suspended.toInfo(EXPIRES).suspension()).isNull();
    }

    @Test
    void resumingLiftsARestoresHoldButNotTheMakers() {
        token.change(validity -> new TokenValidity(EXPIRES, null, true));
        JudgedToken held = judged(Verdict.suspended(TokenSuspension.MAKER_RECOVERED));
        assertRefused(ErrorCode.TOKEN_REFUSED, "hasp machine resume " + token.id(), () -> held.checkUsable(NOW));
        assertRefused(
                ErrorCode.CONFLICT, "make a new one", () -> token.validity().resumed(EXPIRES));

        token.change(validity -> validity.resumed(NOW));

        assertThat(held.toInfo(NOW).suspension()).isEqualTo(TokenSuspension.MAKER_RECOVERED);
    }

    @Test
    void shorteningNeitherLengthensNorBackdates() {
        TokenValidity validity = token.validity();

        assertThat(validity.shortened(EXPIRES.plusSeconds(1), NOW).expiresAt()).isEqualTo(EXPIRES);
        assertThat(validity.shortened(NOW.plusSeconds(1), NOW).expiresAt()).isEqualTo(NOW.plusSeconds(1));
        assertThat(validity.shortened(Instant.EPOCH, NOW).expiresAt()).isEqualTo(NOW);
        assertThat(new TokenValidity(null, null, false).shortened(EXPIRES, NOW)).isEqualTo(validity);
    }

    @Test
    void aMakerIsJudgedByTheirOwnershipThenTheirAccountThenTheirKey() {
        var maker = new TokenMaker(OWNER.account(), 7, OWNER.publicKey(), false);
        var barred = new TokenMaker(OWNER.account(), 7, OWNER.publicKey(), true);
        var underOldKey = Optional.of(new Ownership(7, Bytes.utf8("an earlier key")));

        assertThat(maker.judge(Optional.of(OWNERSHIP))).isEqualTo(Verdict.OWNER);
        assertThat(maker.judge(Optional.of(new Ownership(8, OWNER.publicKey()))))
                .isEqualTo(Verdict.LEFT);
        assertThat(barred.judge(Optional.empty())).isEqualTo(Verdict.LEFT);
        assertThat(barred.judge(underOldKey).suspension()).contains(TokenSuspension.MAKER_SUSPENDED);
        assertThat(maker.judge(underOldKey).suspension()).contains(TokenSuspension.MAKER_RECOVERED);
    }

    @Test
    void aSessionEndsWithItsTokenOrAnIdleHour() {
        var session = MachineSessionRow.open(UUID.randomUUID(), token.id(), HmacKey.generate(RANDOM), KEYS, NOW);
        var lasting = new TokenValidity(null, null, false);

        assertThat(session.isOpen(lasting, NOW.plusSeconds(3599))).isTrue();
        assertThat(session.isOpen(lasting, NOW.plusSeconds(3600))).isFalse();
        assertThat(session.isOpen(token.validity(), EXPIRES)).isFalse();
        assertThat(session.isOpen(lasting.revoked(NOW), NOW)).isFalse();
        assertThat(session.isOpen(new TokenValidity(null, null, true), NOW)).isFalse();
    }

    private JudgedToken judged(Verdict verdict) {
        return JudgedToken.of(token, verdict, NOW);
    }

    private static TokenRow issue(RsaPrivateKey signer, Optional<Member> machine) {
        SrpVerifier verifier = Samples.credentials().verifier();
        Bytes proof = new TokenClaim(verifier).sign(signer, RANDOM);
        var asked = new NewToken(ORG, MACHINE, "deploy", EXPIRES, verifier, Samples.secrets(), proof);
        return TokenRules.issue(UUID.randomUUID(), asked, machine, OWNER, OWNERSHIP, NOW);
    }

    private static Optional<Member> machine(MemberStatus status) {
        var keys = new MemberKeys(
                Samples.OTHER_KEY.publicKey().der(),
                new MemberSignature(Bytes.random(256, RANDOM), NOW),
                Bytes.random(32, RANDOM));
        return Optional.of(new Member(MACHINE, Machines.address("ci"), "ci", Role.MEMBER, status, keys));
    }
}
