package dev.hasp.auth.factor;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.factor.BackupCodes;
import dev.hasp.api.login.OneTimeCode;
import dev.hasp.auth.AuthDatabase;
import dev.hasp.service.context.Steps;
import dev.hasp.service.database.Sql;
import dev.hasp.service.keys.KeyFolder;
import dev.hasp.service.keys.KeyPurpose;
import dev.hasp.service.keys.KeyRing;
import dev.hasp.service.sweep.Sweep;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The table {@code backup_codes}. */
@Singleton
public class BackupCodeTable implements Sweep {
    /** Digits alone, since some apps take nothing else. At 53 bits a code needs no limit on guesses. */
    static final int DIGITS = 16;

    private static final int COUNT = 10;
    private static final int GROUP = 4;
    private static final String KEY_CHECK = "backup codes";

    private static final String PURGE = """
            delete from auth.backup_codes c where c.removed and not exists (
                select 1 from auth.earlier_states s where s.account_id = c.account_id and c.code_hash = any(s.backup_codes))
            """;

    private final AuthDatabase database;
    private final KeyRing keys;
    private final Clock clock;
    private final SecureRandom random;

    BackupCodeTable(AuthDatabase database, KeyFolder keys, Clock clock, SecureRandom random) {
        this.database = database;
        this.keys = keys.ring(KeyPurpose.FACTORS, random);
        this.clock = clock;
        this.random = random;
    }

    Uni<BackupCodes> replace(Sql sql, AccountId account) {
        List<OneTimeCode> codes =
                Stream.generate(() -> generate(random)).distinct().limit(COUNT).toList();
        return removeAll(sql, account)
                .chain(() -> Steps.each(
                        codes,
                        code -> sql.insert(
                                "backup_codes",
                                "account_id, code_hash, key_check, created_at",
                                account.uuid(),
                                keys.hash(salted(account, TypedCode.of(code))),
                                keys.hash(KEY_CHECK),
                                clock.instant())))
                .replaceWith(new BackupCodes(codes));
    }

    /** Returns how many there were. Those that an undoing could bring back stay as rows. */
    Uni<Integer> removeAll(Sql sql, AccountId account) {
        return sql.execute(
                        "update auth.backup_codes set removed = true where account_id = $1 and not removed",
                        account.uuid())
                .call(() -> sql.run(PURGE + " and c.account_id = $1", account.uuid()));
    }

    /** Notes in an earlier state, as it is replaced, which codes are in force. */
    public Uni<Void> noteIn(Sql sql, UUID earlierState) {
        return sql.run("""
                        update auth.earlier_states s set backup_codes = array(
                            select c.code_hash from auth.backup_codes c where c.account_id = s.account_id and not c.removed)
                        where s.id = $1
                        """, earlierState);
    }

    /** Leaves in force just the state's codes that have not been used since. */
    public Uni<Void> rollBack(Sql sql, UUID earlierState) {
        return sql.run("""
                        update auth.backup_codes c set removed = c.code_hash <> all(s.backup_codes)
                        from auth.earlier_states s where s.id = $1 and c.account_id = s.account_id
                        """, earlierState);
    }

    @Override
    public Uni<Void> sweep(Instant now) {
        return database.statements(sql -> sql.run(PURGE));
    }

    /** Codes that went with a lost server key are not counted. */
    Uni<Integer> count(Sql sql, AccountId account) {
        return sql.one(
                row -> row.integer("codes"),
                "select count(*) as codes from auth.backup_codes where account_id = $1 and not removed and key_check = any($2)",
                account.uuid(),
                keys.hashes(KEY_CHECK));
    }

    /** Uses up the code if it is one of the account's. */
    Uni<Boolean> spend(Sql sql, AccountId account, TypedCode code) {
        return sql.execute(
                        "delete from auth.backup_codes where account_id = $1 and not removed and code_hash = any($2)",
                        account.uuid(),
                        keys.hashes(salted(account, code)))
                .map(deleted -> deleted > 0);
    }

    public static OneTimeCode generate(SecureRandom random) {
        return new OneTimeCode(Stream.generate(() -> String.format(Locale.ROOT, "%04d", random.nextInt(10_000)))
                .limit(DIGITS / GROUP)
                .collect(Collectors.joining("-")));
    }

    private static String salted(AccountId account, TypedCode code) {
        return "backup code " + account + " " + code.digits();
    }
}
