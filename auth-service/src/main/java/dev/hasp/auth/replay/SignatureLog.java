package dev.hasp.auth.replay;

import dev.hasp.api.session.SeenSignatures;
import dev.hasp.auth.AuthDatabase;
import dev.hasp.crypto.Bytes;
import dev.hasp.service.call.Implementation;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.UUID;

/** Answers {@link SeenSignatures}. */
@Singleton
@Implementation
class SignatureLog implements SeenSignatures {

    private final AuthDatabase database;

    SignatureLog(AuthDatabase database) {
        this.database = database;
    }

    @Override
    public Uni<Boolean> record(Bytes digest, UUID use, Instant until) {
        return database.statements(sql -> sql.executeNative("""
                        insert into auth.seen_signatures as seen values (?1, ?2, ?3)
                        on conflict (digest) do update set first_use = seen.first_use where seen.first_use = excluded.first_use
                        """, digest.toBase64(), use, until))
                .map(rows -> rows == 1);
    }
}
