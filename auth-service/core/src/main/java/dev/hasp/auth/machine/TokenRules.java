package dev.hasp.auth.machine;

import static java.util.Objects.requireNonNull;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.json.Timestamps;
import dev.hasp.api.machine.Machines;
import dev.hasp.api.machine.NewToken;
import dev.hasp.api.machine.Ownership;
import dev.hasp.api.org.Member;
import dev.hasp.api.org.MemberStatus;
import dev.hasp.api.session.Caller;
import dev.hasp.crypto.RsaPublicKey;
import dev.hasp.crypto.chain.TokenClaim;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;

/** When a token may be made, and when a login with it is refused whoever made it. */
final class TokenRules {

    static final int MAX_LIVE_TOKENS = 20;

    private TokenRules() {}

    /** The token must be for an active machine, and be signed by that machine's key. */
    static TokenRow issue(
            UUID id, NewToken token, Optional<Member> found, Caller owner, Ownership ownership, Instant now) {
        Member machine = found.orElseThrow(() -> ErrorCode.NOT_FOUND.because("the organization has no such machine"));
        if (machine.status() != MemberStatus.ACTIVE) {
            throw ErrorCode.CONFLICT.because("the machine is suspended; renew it");
        }
        RsaPublicKey key = RsaPublicKey.fromDer(requireNonNull(machine.keys()).publicKey());
        if (!new TokenClaim(token.verifier()).isSignedBy(key, token.proof())) {
            throw ErrorCode.INVALID_REQUEST.because("proof is not the machine's signature over the verifier");
        }
        return new TokenRow(id, token, machine.email(), key, owner, ownership, now);
    }

    /** @param live how many live tokens the machine has */
    static void checkMayAdd(TokenRow token, long live, Instant now) {
        if (!token.validity().isLive(now)) {
            throw ErrorCode.INVALID_REQUEST.because("expires must lie ahead; check your clock");
        }
        if (live >= MAX_LIVE_TOKENS) {
            throw ErrorCode.CONFLICT.because(
                    "a machine can have at most " + MAX_LIVE_TOKENS + " live tokens; revoke one");
        }
    }

    static void checkLive(TokenRow token, Instant now) {
        if (token.hasMakerLeft()) {
            throw ErrorCode.TOKEN_REFUSED.because(
                    "the token was revoked when the owner who made it was removed, suspended or demoted; an owner must run `hasp machine renew "
                            + Machines.name(token.address()) + "`");
        }
        Instant revoked = token.validity().revokedAt();
        if (revoked != null) {
            throw ErrorCode.TOKEN_REFUSED.because("the token was revoked on " + Timestamps.format(revoked));
        }
        Instant expires = token.validity().expiresAt();
        if (expires != null && !now.isBefore(expires)) {
            throw ErrorCode.TOKEN_REFUSED.because("the token expired on " + Timestamps.format(expires));
        }
    }

    static void checkActive(Optional<Member> found) {
        Member machine = found.orElseThrow(() -> ErrorCode.TOKEN_REFUSED.because(
                "the token's machine was removed or renewed, or its organization was deleted"));
        if (machine.status() != MemberStatus.ACTIVE) {
            throw ErrorCode.TOKEN_REFUSED.because("the machine " + Machines.name(machine.email())
                    + " is suspended, by an owner or by a rotation of the organization's keys; an owner must renew it");
        }
    }
}
