package dev.hasp.auth.session;

import dev.hasp.api.account.Account;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.error.ProblemException;
import dev.hasp.api.login.DeviceId;
import dev.hasp.api.resource.Ids;
import dev.hasp.api.session.AccountTerms;
import dev.hasp.api.session.PadlocReads;
import dev.hasp.api.session.PadlocRequest;
import dev.hasp.auth.AuthDatabase;
import dev.hasp.auth.account.AccountTable;
import dev.hasp.auth.device.RememberedDevices;
import dev.hasp.auth.factor.FactorTable;
import dev.hasp.auth.keystore.KeyStoreTable;
import dev.hasp.auth.replay.SignatureLog;
import dev.hasp.crypto.HmacKey;
import dev.hasp.service.call.Implementation;
import dev.hasp.service.database.Row;
import dev.hasp.service.keys.KeyFolder;
import dev.hasp.service.keys.KeyPurpose;
import dev.hasp.service.keys.KeyRing;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Answers {@link PadlocReads}. Every app asks each minute, so a call is one statement: it notes the signature, and reads the
 * session and what was asked for. Nothing of that leaves before the signature has been verified.
 */
@Singleton
@Implementation
class PadlocReader implements PadlocReads {
    private static final String ACCOUNT = selecting(Row.nesting(AccountTable.FOR_OWNER, "account"));
    private static final String ADDRESS = selecting("a.email");
    private static final String SECURITY = selecting(
            Row.nesting(RememberedDevices.OF_ACCOUNT + "order by id", "devices"),
            Row.nesting(FactorTable.OF_ACCOUNT, "factors"),
            Row.nesting(SessionStore.SELECT + "where account_id = $1 and not revoked order by id", "sessions"),
            Row.nesting(KeyStoreTable.OF_ACCOUNT, "entries"));

    private final AuthDatabase database;
    private final RememberedDevices devices;
    private final FactorTable factors;
    private final KeyRing keys;
    private final Clock clock;
    private final SecureRandom random;

    PadlocReader(
            AuthDatabase database,
            RememberedDevices devices,
            FactorTable factors,
            KeyFolder keys,
            Clock clock,
            SecureRandom random) {
        this.database = database;
        this.devices = devices;
        this.factors = factors;
        this.keys = keys.ring(KeyPurpose.SESSIONS, random);
        this.clock = clock;
        this.random = random;
    }

    @Override
    public Uni<Account> account(PadlocRequest request) {
        return read(request, ACCOUNT)
                .map(row -> AccountTable.readForOwner(
                        request.account(), row.rows("account").get(0)));
    }

    @Override
    public Uni<EmailAddress> address(PadlocRequest request) {
        return read(request, ADDRESS).map(row -> new EmailAddress(row.text("email")));
    }

    @Override
    public Uni<Security> security(PadlocRequest request, @Nullable DeviceId device) {
        Instant now = clock.instant();
        return read(request, SECURITY)
                .map(row -> new Security(
                        row.rows("devices").stream()
                                .map(each -> devices.toDevice(each, device))
                                .toList(),
                        row.rows("factors").stream()
                                .map(each -> factors.describe(each, device))
                                .toList(),
                        row.rows("sessions").stream()
                                .map(SessionStore::read)
                                .filter(session ->
                                        session.isLive(now) && session.key(keys).isPresent())
                                .map(SessionRow::toSession)
                                .toList(),
                        row.rows("entries").stream().map(KeyStoreTable::listed).toList()));
    }

    /** It always gives a row, so that a hold shows even if the restore has taken the session away. */
    private static String selecting(String... columns) {
        return SignatureLog.NOTING + """
                select s.*, a.suspension, %s, %s from (select) always
                left join ((%s where id = $2 and account_id = $1 and padloc) s
                    join auth.accounts a on a.id = s.account_id and a.deleted_at is null) on true
                """.formatted(SignatureLog.HELD, String.join(", ", columns), SessionStore.SELECT);
    }

    private Uni<Row> read(PadlocRequest request, String statement) {
        Instant until = request.time().plus(PadlocRequest.LIFETIME);
        return database.statements(sql -> sql.one(
                        row -> row,
                        statement,
                        request.account().uuid(),
                        request.session().uuid(),
                        request.signature().sha256().toBase64(),
                        Ids.generate(random),
                        until))
                .invoke(row -> judge(request, row, until));
    }

    private void judge(PadlocRequest request, Row row, Instant until) {
        SignatureLog.checkNotHeld(row);
        if (!row.has("id")) {
            throw ended();
        }
        SessionRow session = SessionStore.read(row);
        HmacKey key = session.key(keys).orElseThrow(PadlocReader::ended);
        Instant now = clock.instant();
        if (!request.isSignedBy(key) || now.isAfter(until)) {
            throw ErrorCode.INVALID_SIGNATURE.because("the request's signature is not valid, or too old");
        } else if (!session.isLive(now)) {
            throw ended();
        } else if (row.has("suspension")) {
            throw AccountTerms.suspension();
        }
    }

    private static ProblemException ended() {
        return ErrorCode.SESSION_ENDED.because("the session has expired or was revoked; log in again");
    }
}
