package dev.hasp.auth.factor;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.json.Json;
import dev.hasp.api.resource.IdempotencyKey;
import dev.hasp.api.session.Caller;
import dev.hasp.auth.AuthDatabase;
import dev.hasp.auth.account.AccountRow;
import dev.hasp.auth.account.AccountRules;
import dev.hasp.auth.account.AccountTable;
import dev.hasp.service.database.Sql;
import dev.hasp.service.http.CurrentRequest;
import dev.hasp.service.idempotency.Idempotency;
import dev.hasp.service.idempotency.KeyedWrite;
import dev.hasp.service.keys.KeyFolder;
import dev.hasp.service.keys.KeyPurpose;
import dev.hasp.service.keys.KeyRing;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.security.SecureRandom;

/** Runs a change to the caller's factors or key store: once, in one transaction, and under the account's lock. */
@Singleton
public class FactorWrites {
    /** One such change. */
    public interface Work<T> {
        Uni<T> run(Sql sql, AccountRow account);
    }

    private final CurrentRequest request;
    private final AuthDatabase database;
    private final Idempotency idempotency;
    private final KeyRing keys;

    FactorWrites(
            CurrentRequest request,
            AuthDatabase database,
            Idempotency idempotency,
            KeyFolder keys,
            SecureRandom random) {
        this.request = request;
        this.database = database;
        this.idempotency = idempotency;
        this.keys = keys.ring(KeyPurpose.FACTORS, random);
    }

    public Uni<Void> once(IdempotencyKey key, Work<Void> work) {
        Caller caller = request.caller();
        KeyedWrite write = request.write(key);
        return database.transaction(sql -> idempotency.once(sql, write, () -> locked(sql, caller, work)));
    }

    /** The outcome may hold a secret, so it is kept sealed for a repeat of the request. */
    public <T> Uni<T> once(IdempotencyKey key, Class<T> type, Work<T> work) {
        Caller caller = request.caller();
        KeyedWrite write = request.write(key);
        String context = "outcome " + caller.account() + " " + key.text();
        return database.transaction(sql -> idempotency.once(
                        sql,
                        write,
                        String.class,
                        () -> locked(sql, caller, work).map(outcome -> keys.seal(context, Json.write(outcome)))))
                .map(box -> keys.open(context, box)
                        .map(json -> Json.read(json, type))
                        .orElseThrow(() -> ErrorCode.CONFLICT.because(
                                "the outcome of this request went with a lost server key; make a new request")));
    }

    private static <T> Uni<T> locked(Sql sql, Caller caller, Work<T> work) {
        return AccountTable.lock(sql, caller.account())
                .chain(found -> work.run(sql, AccountRules.requireOwn(found, caller)));
    }
}
