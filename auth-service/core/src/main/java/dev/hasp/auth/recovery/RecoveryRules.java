package dev.hasp.auth.recovery;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.json.Timestamps;
import dev.hasp.api.recovery.ResetPassword;
import dev.hasp.api.resource.Deletion;
import dev.hasp.auth.account.AccountRow;
import dev.hasp.auth.account.LoginAccount;
import dev.hasp.auth.factor.UsableFactors;
import dev.hasp.crypto.recovery.ResetClaim;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** When an account may be recovered, return to a kept state, or be reset with a recovery key. Kept states come newest first. */
final class RecoveryRules {

    /** No state is ever dropped early, or a thief of the mailbox could flush the real one by recovering again and again. */
    static final int MAX_KEPT = 10;

    /** A recovery key, with the kept state that it belongs to unless that is the present one. */
    record Candidate(RecoveryKeyRow key, Optional<EarlierStateRow> undoTo) {}

    private RecoveryRules() {}

    /** Only someone who has given the mailed code and the factor gets this far, and the refusal gives their tokens back. */
    static void checkNoRecoveryKey(Optional<RecoveryKeyRow> key) {
        if (key.isPresent()) {
            throw ErrorCode.RECOVERY_KEY_EXISTS.because(
                    "nothing was changed, because the account has a recovery key from "
                            + Timestamps.format(key.get().createdAt())
                            + ". With it, `hasp recover EMAIL --key` keeps the private vault. If it is lost, `hasp recover EMAIL --discard-vault` starts over with an empty one");
        }
    }

    /** A session is enough to change the address, and the owner could not undo a recovery made from another mailbox. */
    static void checkAddressIsSettled(AccountRow account, Instant now) {
        Optional<Instant> until = account.emailChangedAt()
                .map(changed -> changed.plus(Deletion.GRACE))
                .filter(now::isBefore);
        if (until.isPresent()) {
            throw ErrorCode.CONFLICT.because(
                    "the account cannot be recovered for 30 days after a change of address, which is until "
                            + Timestamps.format(until.get()));
        }
    }

    static void checkRoom(List<EarlierStateRow> kept) {
        if (kept.size() >= MAX_KEPT) {
            throw ErrorCode.CONFLICT.because(
                    "the account was recovered " + MAX_KEPT + " times in 30 days; undo one of those, or wait");
        }
    }

    /** Undoing takes a live account at the address, so a thief of the mailbox could otherwise make their recovery final. */
    static void checkNothingToUndo(List<EarlierStateRow> kept, String step) {
        if (!kept.isEmpty()) {
            throw ErrorCode.CONFLICT.because(
                    "the account cannot " + step + " while a recovery can be undone, which is until "
                            + Timestamps.format(kept.get(0).keptUntil()));
        }
    }

    static void checkMayUndo(EarlierStateRow earlier, UsableFactors present, boolean factorProved) {
        reachable(List.of(earlier), present, factorProved);
    }

    /** The kept states that someone who has shown this much may return to. It refuses if there is none. */
    static List<EarlierStateRow> reachable(List<EarlierStateRow> kept, UsableFactors present, boolean factorProved) {
        if (kept.isEmpty()) {
            throw ErrorCode.NOT_FOUND.because("the account was not recovered in the last 30 days");
        }
        List<EarlierStateRow> open = kept.stream()
                .filter(earlier -> factorProved || !earlier.needsFactor(present))
                .toList();
        if (open.isEmpty()) {
            throw ErrorCode.FACTOR_REQUIRED.because(
                    "returning to a state that was undone needs the account's second factor; start again, and give its code"
                            + " or a backup code right after the mailed code, as one answer");
        }
        return open;
    }

    /** The recovery key of the account's present key pair. It refuses if there is none. */
    static List<Candidate> forReset(List<RecoveryKeyRow> keys, LoginAccount account) {
        return atLeastOne(
                candidates(keys, account.publicKey(), Optional.empty()),
                "the account has no recovery key; one from before a recovery can only undo that recovery");
    }

    /** The recovery keys of those kept states. It refuses if there is none. */
    static List<Candidate> forUndo(List<RecoveryKeyRow> keys, List<EarlierStateRow> open) {
        return atLeastOne(
                open.stream()
                        .flatMap(earlier -> candidates(keys, earlier.state().publicKey(), Optional.of(earlier))),
                "the account had no recovery key before it was recovered");
    }

    static Candidate signer(List<Candidate> candidates, ResetPassword password) {
        var claim = new ResetClaim(
                password.reset().toString(), password.credentials().verifier(), password.secrets());
        return candidates.stream()
                .filter(one -> claim.isSignedBy(one.key().verifyingKey(), password.signature()))
                .findFirst()
                .orElseThrow(() -> ErrorCode.WRONG_RECOVERY_KEY.because(
                        "the signature is not that of the account's recovery key"));
    }

    private static Stream<Candidate> candidates(
            List<RecoveryKeyRow> keys, String publicKey, Optional<EarlierStateRow> undoTo) {
        return keys.stream().filter(key -> key.belongsTo(publicKey)).map(key -> new Candidate(key, undoTo));
    }

    private static List<Candidate> atLeastOne(Stream<Candidate> candidates, String otherwise) {
        List<Candidate> found = candidates.toList();
        if (found.isEmpty()) {
            throw ErrorCode.NOT_FOUND.because(otherwise);
        }
        return found;
    }
}
