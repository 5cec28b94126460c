package dev.hasp.auth.factor;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.event.Mail;
import dev.hasp.api.factor.BackupCodes;
import dev.hasp.api.login.OneTimeCode;
import dev.hasp.api.resource.Ids;
import dev.hasp.auth.account.AccountTable;
import dev.hasp.service.context.Steps;
import dev.hasp.service.database.Sql;
import dev.hasp.service.keys.KeyFolder;
import dev.hasp.service.keys.KeyPurpose;
import dev.hasp.service.keys.KeyRing;
import dev.hasp.service.outbox.Outbox;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The table {@code backup_codes}. */
@Singleton
public class BackupCodeTable {
    /** Digits alone, since some apps take nothing else. At 53 bits a code needs no limit on guesses. */
    static final int DIGITS = 16;

    private static final int COUNT = 10;
    private static final int GROUP = 4;
    private static final String KEY_CHECK = "backup codes";

    private final Outbox outbox;
    private final KeyRing keys;
    private final Clock clock;
    private final SecureRandom random;

    BackupCodeTable(Outbox outbox, KeyFolder keys, Clock clock, SecureRandom random) {
        this.outbox = outbox;
        this.keys = keys.ring(KeyPurpose.FACTORS, random);
        this.clock = clock;
        this.random = random;
    }

    Uni<BackupCodes> replace(Sql sql, AccountId account) {
        List<OneTimeCode> codes =
                Stream.generate(this::generate).distinct().limit(COUNT).toList();
        return removeSince(sql, account, Instant.EPOCH)
                .chain(() -> Steps.each(
                        codes,
                        code -> sql.executeNative(
                                "insert into auth.backup_codes values (?1, ?2, ?3, ?4)",
                                account.uuid(),
                                keys.hash(salted(account, TypedCode.of(code))),
                                keys.hash(KEY_CHECK),
                                clock.instant())))
                .replaceWith(new BackupCodes(codes));
    }

    /** Returns how many there were. */
    public Uni<Integer> removeSince(Sql sql, AccountId account, Instant then) {
        return sql.executeNative(
                "delete from auth.backup_codes where account_id = ?1 and created_at >= ?2", account.uuid(), then);
    }

    /** Codes that went with a lost server key are not counted. */
    Uni<Integer> count(Sql sql, AccountId account) {
        return sql.rowsNative(
                        "select code_hash, key_check from auth.backup_codes where account_id = ?1 and key_check in (?2)",
                        account.uuid(),
                        keys.hashes(KEY_CHECK))
                .map(List::size);
    }

    /** Uses up the code if it is one of the account's, and tells the owner. A wrong one costs the same with no account. */
    public Uni<Boolean> spend(Sql sql, Optional<AccountId> owner, TypedCode code) {
        AccountId account = owner.orElse(new AccountId(Ids.FIRST));
        return sql.executeNative(
                        "delete from auth.backup_codes where account_id = ?1 and code_hash in (?2)",
                        account.uuid(),
                        keys.hashes(salted(account, code)))
                .map(deleted -> deleted > 0)
                .call(spent -> Steps.when(spent, () -> tellOwner(sql, account)));
    }

    private Uni<Void> tellOwner(Sql sql, AccountId account) {
        return AccountTable.find(sql, account)
                .chain(found -> Steps.ifPresent(
                        found,
                        owner -> count(sql, account)
                                .chain(left ->
                                        outbox.add(sql, new Mail.BackupCodeUsed(owner.email(), left, clock.instant())))));
    }

    private OneTimeCode generate() {
        return new OneTimeCode(Stream.generate(() -> String.format(Locale.ROOT, "%04d", random.nextInt(10_000)))
                .limit(DIGITS / GROUP)
                .collect(Collectors.joining("-")));
    }

    private static String salted(AccountId account, TypedCode code) {
        return "backup code " + account + " " + code.digits();
    }
}
