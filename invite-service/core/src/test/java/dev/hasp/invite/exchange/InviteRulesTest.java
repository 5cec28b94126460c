package dev.hasp.invite.exchange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.invite.Acceptance;
import dev.hasp.api.invite.Invite;
import dev.hasp.api.invite.Invite.InviteState;
import dev.hasp.api.invite.NewInvite;
import dev.hasp.api.invite.NewInvites;
import dev.hasp.api.json.Json;
import dev.hasp.api.org.Member;
import dev.hasp.api.org.MemberStatus;
import dev.hasp.api.org.OrgDirectory;
import dev.hasp.api.org.OrgId;
import dev.hasp.api.org.Role;
import dev.hasp.api.session.Caller;
import dev.hasp.api.session.SessionId;
import dev.hasp.api.vault.VaultId;
import dev.hasp.crypto.AesKey;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.Pbkdf2Params;
import dev.hasp.crypto.RsaPrivateKey;
import dev.hasp.crypto.RsaPublicKey;
import dev.hasp.crypto.SimpleContainer;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** The making of an invite and its acceptance. Ada invites Bob. */
class InviteRulesTest {
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final Instant NOW = Instant.parse("2030-01-01T00:00:00Z");
    private static final Instant EXPIRY = NOW.plus(Duration.ofHours(1));
    private static final RsaPublicKey ORG_KEY = RsaPrivateKey.generate(RANDOM).publicKey();
    private static final RsaPublicKey KEY = RsaPrivateKey.generate(RANDOM).publicKey();
    private static final Bytes PROOF = Bytes.random(32, RANDOM);
    private static final Acceptance ACCEPTANCE = new Acceptance(KEY, PROOF, PROOF);
    private static final Caller ADA = person("ada@example.com");
    private static final Caller BOB = person("Bob@Example.com");
    private static final Invite SENT = send(ORG_KEY, EXPIRY);

    @Test
    void anInviteLastsUpToTwoWeeks() {
        Instant latest = NOW.plus(Duration.ofDays(14));

        assertThat(send(ORG_KEY, latest).expires()).isEqualTo(latest);
        assertRefused(ErrorCode.INVALID_REQUEST, () -> send(ORG_KEY, latest.plusMillis(1)));
        assertRefused(ErrorCode.INVALID_REQUEST, () -> send(ORG_KEY, NOW));
    }

    @Test
    void itVouchesOnlyForTheOrganizationsPresentKey() {
        assertRefused(ErrorCode.STALE_ORG, () -> send(KEY, EXPIRY));
    }

    @Test
    void aStrangerJoinsASuspendedMemberConfirmsAndAnActiveOneIsRefused() {
        assertThat(SENT.purpose()).isEqualTo(Invite.InvitePurpose.JOIN_ORG);
        assertThat(send(ORG_KEY, EXPIRY, bobAs(MemberStatus.SUSPENDED)).purpose())
                .isEqualTo(Invite.InvitePurpose.CONFIRM_MEMBERSHIP);
        assertRefused(ErrorCode.ALREADY_EXISTS, () -> send(ORG_KEY, EXPIRY, bobAs(MemberStatus.ACTIVE)));
    }

    @Test
    void theInviteeSeesAllButTheSecret() {
        Invite seen = InviteRules.forInvitee(SENT);

        assertThat(seen.secret()).isNull();
        assertThat(seen).usingRecursiveComparison().ignoringFields("secret").isEqualTo(SENT);
    }

    @Test
    void onlyItsAddresseeAcceptsAndWithTheirOwnKey() {
        Invite accepted = InviteRules.accept(SENT, BOB, ACCEPTANCE, NOW).orElseThrow();

        assertThat(accepted.state()).isEqualTo(InviteState.ACCEPTED);
        assertThat(accepted.invitee().person().accountId()).isEqualTo(BOB.account());
        assertRefused(ErrorCode.NOT_FOUND, () -> InviteRules.accept(SENT, ADA, ACCEPTANCE, NOW));
        assertRefused(
                ErrorCode.INVALID_REQUEST,
                () -> InviteRules.accept(SENT, BOB, new Acceptance(ORG_KEY, PROOF, PROOF), NOW));
    }

    @Test
    void aRepeatChangesNothingAndAnotherAcceptanceReplacesTheFirst() {
        Invite stored =
                new InviteRow(InviteRules.accept(SENT, BOB, ACCEPTANCE, NOW).orElseThrow()).toInvite();
        Acceptance later = new Acceptance(KEY, Bytes.random(32, RANDOM), PROOF);

        assertThat(InviteRules.accept(stored, BOB, ACCEPTANCE, NOW)).isEmpty();
        assertThat(InviteRules.accept(stored, BOB, later, NOW)
                        .orElseThrow()
                        .invitee()
                        .acceptance())
                .isEqualTo(later);
    }

    @Test
    void itIsClosedOnceExpiredOrConfirmed() {
        Invite confirmed = Json.read(Json.writeText(SENT).replace("\"sent\"", "\"confirmed\""), Invite.class);

        assertThat(InviteRules.accept(SENT, BOB, ACCEPTANCE, EXPIRY.minusMillis(1)))
                .isPresent();
        assertRefused(ErrorCode.INVITE_EXPIRED, () -> InviteRules.accept(SENT, BOB, ACCEPTANCE, EXPIRY));
        assertRefused(ErrorCode.CONFLICT, () -> InviteRules.accept(confirmed, BOB, ACCEPTANCE, NOW));
    }

    private static Invite send(RsaPublicKey orgKey, Instant expires, Member... members) {
        NewInvite offer = new NewInvite(
                new EmailAddress("bob@example.com"),
                expires,
                Pbkdf2Params.generate(1, RANDOM),
                SimpleContainer.seal(AesKey.generate(RANDOM), new byte[1], RANDOM),
                PROOF);
        NewInvites request = new NewInvites(new OrgId(UUID.randomUUID()), orgKey, List.of(offer));
        return InviteFactory.of(request, new OrgDirectory.Inviting("Acme", ORG_KEY, List.of(members)), ADA, NOW, RANDOM)
                .get(0);
    }

    private static Member bobAs(MemberStatus status) {
        return new Member(BOB.account(), BOB.email(), "", Role.MEMBER, status, null);
    }

    private static Caller person(String address) {
        UUID id = UUID.randomUUID();
        return new Caller(
                new SessionId(id), new AccountId(id), new EmailAddress(address), "", KEY.der(), new VaultId(id), 1);
    }

    private static void assertRefused(ErrorCode code, Runnable attempt) {
        assertThatThrownBy(attempt::run).hasFieldOrPropertyWithValue("code", code);
    }
}
