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
class SignatureLog implements SeenSignatures {

    private static final String RECORD = """
            with recorded as (
                insert into auth.seen_signatures as seen (digest, first_use, expires_at) values ($1, $2, $3)
                on conflict (digest) do update set first_use = seen.first_use where seen.first_use = excluded.first_use returning 1)
            select exists (select from recorded) as first, exists (select from auth.padloc_hold) as held
            """;

    private final AuthDatabase database;

    SignatureLog(AuthDatabase database) {
        this.database = database;
    }

    @Override
    public Uni<Boolean> record(Bytes digest, UUID use, Instant until) {
        return database.statements(sql -> sql.one(SignatureLog::isFirstUse, RECORD, digest.toBase64(), use, until));
    }

    private static boolean isFirstUse(Row outcome) {
        if (outcome.flag("held")) {
            throw ErrorCode.UNAVAILABLE.because("the server is closed to Padloc apps since a restore");
        }
        return outcome.flag("first");
    }
}
