package dev.hasp.auth.verification;

import dev.hasp.crypto.Secret;
import dev.hasp.service.database.Sql;
import io.smallrye.mutiny.Uni;
import java.util.Optional;

/** The table {@code verifications}. */
final class VerificationTable {

    private static final String FIND =
            "select " + VerificationRow.COLUMNS + " from auth.verifications where token_hash = $1";

    private VerificationTable() {}

    static Uni<Optional<VerificationRow>> find(Sql sql, Secret token) {
        return sql.first(VerificationRow::new, FIND, VerificationRow.idOf(token));
    }

    static Uni<Optional<VerificationRow>> lock(Sql sql, Secret token) {
        return sql.first(VerificationRow::new, FIND + " for no key update", VerificationRow.idOf(token));
    }

    static Uni<Void> add(Sql sql, VerificationRow row) {
        return sql.insert("verifications", VerificationRow.COLUMNS, row.values());
    }

    /** The row must have been read under a lock in this transaction. */
    static Uni<Void> saveAnswer(Sql sql, VerificationRow row) {
        return sql.run(
                "update auth.verifications set code_hash = $2, verified = $3, factor_proved = $4, tries_left = $5 where token_hash = $1",
                row.progress());
    }

    static Uni<Void> remove(Sql sql, Secret token) {
        return sql.run("delete from auth.verifications where token_hash = $1", VerificationRow.idOf(token));
    }
}
