package dev.hasp.auth.machine;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.machine.TokenInfo;
import dev.hasp.api.machine.TokenSuspension;
import java.time.Instant;
import java.util.Optional;

/** A token, and what has become of its maker. */
record JudgedToken(TokenRow row, TokenMaker.Verdict verdict) {

    static JudgedToken of(TokenRow row, TokenMaker.Verdict verdict, Instant now) {
        if (verdict.left()) {
            row.noteMakerLeft(now);
        }
        return new JudgedToken(row, verdict);
    }

    void checkUsable(Instant now) {
        TokenRules.checkLive(row, now);
        if (suspension().isPresent()) {
            throw ErrorCode.TOKEN_REFUSED.because(
                    "the token is suspended, since " + explain(suspension().get()));
        }
    }

    TokenInfo toInfo(Instant now) {
        return row.toInfo(row.validity().isLive(now) ? suspension().orElse(null) : null, now);
    }

    private Optional<TokenSuspension> suspension() {
        return row.validity().heldByRestore() ? Optional.of(TokenSuspension.RESTORED) : verdict.suspension();
    }

    private String explain(TokenSuspension suspension) {
        return switch (suspension) {
            case RESTORED ->
                "the server was restored from a backup; if it was not revoked after that backup, an owner must run `hasp machine resume "
                        + row.id() + "`";
            case MAKER_SUSPENDED ->
                "the account of the owner who made it is suspended or deleted; an operator must bring that back, or another owner make a new token";
            case MAKER_RECOVERED ->
                "the account of the owner who made it was recovered; they must undo that, or another owner make a new token";
        };
    }
}
