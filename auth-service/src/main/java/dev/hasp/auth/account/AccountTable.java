package dev.hasp.auth.account;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.error.ProblemException;
import dev.hasp.service.database.Sql;
import io.smallrye.mutiny.Uni;
import java.util.Optional;

/** Finds accounts. A deleted one is never found. */
public final class AccountTable {
    private AccountTable() {}

    public static Uni<Optional<AccountRow>> find(Sql sql, EmailAddress email) {
        return sql.first(
                AccountRow.class, "from AccountRow where canonicalEmail = ?1 and deletedAt is null", email.canonical());
    }

    public static Uni<Optional<AccountRow>> find(Sql sql, AccountId id) {
        return sql.find(AccountRow.class, id.uuid()).map(AccountTable::live);
    }

    /** Whatever changes an account or opens a session for it takes this lock first, so those never interleave. */
    public static Uni<Optional<AccountRow>> lock(Sql sql, AccountId id) {
        return sql.lock(AccountRow.class, id.uuid()).map(AccountTable::live);
    }

    /** Ends the account's logins and recoveries that are under way. It takes the account's lock. */
    public static Uni<Void> raiseEpoch(Sql sql, AccountId id) {
        return sql.executeNative("update auth.accounts set epoch = epoch + 1 where id = ?1", id.uuid())
                .replaceWithVoid();
    }

    /** Only for someone who has proved that the address is theirs. */
    public static ProblemException noAccount() {
        return ErrorCode.ACCOUNT_NOT_FOUND.because("this address has no account; sign up first");
    }

    private static Optional<AccountRow> live(Optional<AccountRow> row) {
        return row.filter(account -> !account.isDeleted());
    }
}
