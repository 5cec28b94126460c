package dev.hasp.auth.verification;

import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.error.ProblemException;
import dev.hasp.api.event.Mail;
import dev.hasp.api.login.CodeAnswer;
import dev.hasp.api.login.DeviceId;
import dev.hasp.api.login.OneTimeCode;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.login.Verification;
import dev.hasp.api.login.VerificationRequest;
import dev.hasp.auth.AuthDatabase;
import dev.hasp.auth.account.AccountRow;
import dev.hasp.auth.account.AccountTable;
import dev.hasp.auth.device.RememberedDevices;
import dev.hasp.crypto.Secret;
import dev.hasp.service.context.Steps;
import dev.hasp.service.database.Sql;
import dev.hasp.service.keys.KeyFolder;
import dev.hasp.service.keys.KeyPurpose;
import dev.hasp.service.keys.KeyRing;
import dev.hasp.service.limit.Limit;
import dev.hasp.service.limit.Limiter;
import dev.hasp.service.outbox.Outbox;
import dev.hasp.service.sweep.Sweep;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Instant;

/** Issues tokens, checks their codes and spends them. */
@Singleton
public class Verifications implements Sweep {
    private final AuthDatabase database;
    private final RememberedDevices devices;
    private final Limiter limiter;
    private final Outbox outbox;
    private final KeyRing keys;
    private final Clock clock;
    private final SecureRandom random;

    Verifications(
            AuthDatabase database,
            RememberedDevices devices,
            Limiter limiter,
            Outbox outbox,
            KeyFolder keys,
            Clock clock,
            SecureRandom random) {
        this.database = database;
        this.devices = devices;
        this.limiter = limiter;
        this.outbox = outbox;
        this.keys = keys.ring(KeyPurpose.CODES, random);
        this.clock = clock;
        this.random = random;
    }

    public Uni<Verification> start(VerificationRequest request) {
        Secret token = Secret.generate(random);
        return database.transaction(sql -> needsNoCode(sql, request)
                        .chain(skip -> skip
                                ? Uni.createFrom().item(new VerificationRow(token, request, null, clock.instant()))
                                : mailCode(sql, token, request))
                        .call(sql::insert))
                .map(row -> row.toVerification(token));
    }

    /** The row is locked while its code is judged, so guesses in parallel get no extra tries. */
    public Uni<Verification> answer(CodeAnswer answer) {
        return database.transaction(sql -> sql.lock(VerificationRow.class, VerificationRow.idOf(answer.token()))
                        .map(found ->
                                found.filter(row -> row.isOpen(clock.instant())).orElseThrow(Verifications::ended))
                        .invoke(row -> row.answer(hash -> keys.matches(
                                salted(answer.token(), java.util.Objects.requireNonNull(answer.code())), hash)))
                        .call(sql::update))
                .map(row -> verifiedOrRefused(row, answer.token()));
    }

    /** Uses up a verified token in the caller's transaction, so that a refusal further on gives it back. */
    public Uni<Void> spend(Sql sql, Secret token, EmailAddress email, Purpose purpose) {
        return sql.execute("""
                        delete from VerificationRow
                        where tokenHash = ?1 and canonicalEmail = ?2 and purpose = ?3 and codeHash is null and expiresAt > ?4
                        """, VerificationRow.idOf(token), email.canonical(), purpose.name(), clock.instant())
                .chain(
                        spent -> Steps.require(
                                spent == 1,
                                () -> ErrorCode.VERIFICATION_ENDED.because(
                                        "the token is not verified for this address and purpose, has expired or is used up; ask for a new code")));
    }

    /** Spends the token and finds the account of its address. */
    public Uni<AccountRow> spendForAccount(Sql sql, Secret token, EmailAddress email, Purpose purpose) {
        return spend(sql, token, email, purpose)
                .chain(() -> AccountTable.find(sql, email))
                .map(found -> found.orElseThrow(AccountTable::noAccount));
    }

    @Override
    public Uni<Void> sweep(Instant now) {
        return database.statements(sql -> sql.execute("delete from VerificationRow where expiresAt < ?1", now))
                .replaceWithVoid();
    }

    private Uni<Boolean> needsNoCode(Sql sql, VerificationRequest request) {
        DeviceId device = request.deviceId();
        return request.purpose() == Purpose.LOGIN && device != null
                ? devices.isRemembered(sql, request.email(), device)
                : Uni.createFrom().item(false);
    }

    private Uni<VerificationRow> mailCode(Sql sql, Secret token, VerificationRequest request) {
        OneTimeCode code = OneTimeCode.generate(random);
        VerificationRow row = new VerificationRow(token, request, keys.hash(salted(token, code)), clock.instant());
        return limiter.spend(sql, Limit.CODES_PER_ADDRESS, request.email().canonical())
                .chain(() -> AccountTable.find(sql, request.email()))
                // Two spellings of one address may be two mailboxes, so an account's code goes to the account's own.
                .map(account -> account.map(AccountRow::email).orElse(request.email()))
                .chain(to -> outbox.add(
                        sql,
                        new Mail.Code(
                                to,
                                request.purpose(),
                                code,
                                row.toVerification(token).expires())))
                .replaceWith(row);
    }

    private static Verification verifiedOrRefused(VerificationRow row, Secret token) {
        Verification verification = row.toVerification(token);
        if (verification.verified()) {
            return verification;
        }
        throw row.triesLeft() == 0
                ? ErrorCode.VERIFICATION_ENDED.because(
                        "the code is wrong, and that was the last try; ask for a new code")
                : ErrorCode.WRONG_CODE.because("the code is wrong; tries left: " + row.triesLeft());
    }

    private static ProblemException ended() {
        return ErrorCode.VERIFICATION_ENDED.because("the code has expired or is used up; ask for a new one");
    }

    private static String salted(Secret token, OneTimeCode code) {
        return token.revealBase64() + " " + code.text().strip();
    }
}
