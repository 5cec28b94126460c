package dev.hasp.auth.signup;

import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.admin.Invitation;
import dev.hasp.api.admin.InvitationId;
import dev.hasp.api.admin.SignupRule;
import dev.hasp.api.resource.Ids;
import dev.hasp.api.resource.Page;
import dev.hasp.service.database.Row;
import dev.hasp.service.database.Sql;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The tables {@code invitations} and {@code signup_rule}. An expired invitation is never found. */
@Singleton
public class SignupTables {
    private static final Duration LIFETIME = Duration.ofDays(14);

    private static final String SELECT = "select id, email, operator, created_at, expires_at from auth.invitations ";

    private final Clock clock;
    private final SecureRandom random;

    SignupTables(Clock clock, SecureRandom random) {
        this.clock = clock;
        this.random = random;
    }

    /** An open invitation for an operator is left as it is by one that lacks that authority. */
    Uni<Invitation> add(Sql sql, EmailAddress email, boolean operator) {
        Instant now = clock.instant();
        String upsert = """
                insert into auth.invitations as known (id, email, canonical_email, operator, created_at, expires_at)
                values ($1, $2, $3, $4, $5, $6) on conflict (canonical_email) do update
                set email = excluded.email, operator = excluded.operator, created_at = excluded.created_at, expires_at = excluded.expires_at
                where excluded.operator or not known.operator or known.expires_at <= excluded.created_at
                """;
        return sql.run(upsert, Ids.generate(random), email.text(), email.canonical(), operator, now, now.plus(LIFETIME))
                .chain(() -> sql.one(SignupTables::read, SELECT + "where canonical_email = $1", email.canonical()));
    }

    /** Removes the address's invitation, and gives it if this transaction was the one to do so. */
    public Uni<Optional<Invitation>> take(Sql sql, EmailAddress email) {
        return take(sql, "canonical_email", email.canonical());
    }

    Uni<Optional<Invitation>> take(Sql sql, InvitationId id) {
        return take(sql, "id", id.uuid());
    }

    Uni<Page<Invitation>> list(Sql sql, @Nullable InvitationId after) {
        return sql.list(
                        SignupTables::read,
                        SELECT + "where id > $1 and expires_at > $2 order by id limit $3",
                        after == null ? Ids.FIRST : after.uuid(),
                        clock.instant(),
                        Page.SIZE + 1)
                .map(rows -> Page.of(rows, one -> one.id().toString()));
    }

    /** The operators' rule, if one stands in place of the setting. */
    Uni<Optional<SignupRule>> rule(Sql sql) {
        return sql.first(row -> new SignupRule(row.text("rule")), "select rule from auth.signup_rule");
    }

    Uni<Void> setRule(Sql sql, SignupRule rule) {
        return sql.run(
                "insert into auth.signup_rule (only_row, rule) values (true, $1) on conflict (only_row) do update set rule = excluded.rule",
                rule.text());
    }

    Uni<Void> removeRule(Sql sql) {
        return sql.run("delete from auth.signup_rule");
    }

    private Uni<Optional<Invitation>> take(Sql sql, String column, Object value) {
        return sql.first(
                        SignupTables::read,
                        SELECT + "where " + column + " = $1 and expires_at > $2",
                        value,
                        clock.instant())
                .chain(found -> sql.execute("delete from auth.invitations where " + column + " = $1", value)
                        .map(deleted -> found.filter(row -> deleted == 1)));
    }

    private static Invitation read(Row row) {
        return new Invitation(
                new InvitationId(row.uuid("id")),
                new EmailAddress(row.text("email")),
                row.flag("operator"),
                row.instant("created_at"),
                row.instant("expires_at"));
    }
}
