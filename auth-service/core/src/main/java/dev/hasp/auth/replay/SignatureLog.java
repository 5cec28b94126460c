package dev.hasp.auth.replay;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.session.SeenSignatures;
import dev.hasp.auth.AuthDatabase;
import dev.hasp.crypto.Bytes;
import dev.hasp.service.call.Implementation;
import dev.hasp.service.database.Row;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.UUID;

/** Answers {@link SeenSignatures}. */
@Singleton
@Implementation
public class SignatureLog implements SeenSignatures {
    /** The column that {@link #checkNotHeld} reads. */
    public static final String HELD = "exists (select from auth.padloc_hold) as held";

    /** Begins a statement that also notes the signature of a read, which may repeat. It takes $3 to $5 as {@link #record} does. */
    public static final String NOTING = """
            with noted as (
                insert into auth.seen_signatures (digest, first_use, expires_at) values ($3, $4, $5) on conflict do nothing)
            """;

    private static final String RECORD = """
            with recorded as (
                insert into auth.seen_signatures as seen (digest, first_use, expires_at) values ($1, $2, $3)
                on conflict (digest) do update set first_use = seen.first_use where seen.first_use = excluded.first_use returning 1)
            select exists (select from recorded) as first, %s
            """.formatted(HELD);

    private final AuthDatabase database;

    SignatureLog(AuthDatabase database) {
        this.database = database;
    }

    @Override
    public Uni<Boolean> record(Bytes digest, UUID use, Instant until) {
        return database.statements(sql -> sql.one(SignatureLog::isFirstUse, RECORD, digest.toBase64(), use, until));
    }

    private static boolean isFirstUse(Row outcome) {
        checkNotHeld(outcome);
        return outcome.flag("first");
    }

    public static void checkNotHeld(Row outcome) {
        if (outcome.flag("held")) {
            throw ErrorCode.UNAVAILABLE.because("the server is closed to Padloc apps since a restore");
        }
    }
}
