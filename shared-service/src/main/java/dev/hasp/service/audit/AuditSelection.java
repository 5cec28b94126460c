package dev.hasp.service.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.type.TypeReference;
import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.audit.AuditEntry;
import dev.hasp.api.audit.AuditFilter;
import dev.hasp.api.audit.AuditQuery;
import dev.hasp.api.audit.AuditSlice;
import dev.hasp.api.audit.Party;
import dev.hasp.api.json.Json;
import dev.hasp.api.org.OrgId;
import dev.hasp.api.resource.Page;
import dev.hasp.api.session.SessionId;
import dev.hasp.api.vault.VaultId;
import dev.hasp.service.database.Sql;
import io.smallrye.mutiny.Uni;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The statement for one {@link AuditQuery}, and what its reader may see of each row. */
final class AuditSelection {
    private static final String COLUMNS = """
            select position, cast(id as text) as id, cast(extract(epoch from happened_at) * 1000000 as bigint) as micros, action,
                by_operator, cast(actor_id as text) as actor, actor_email, cast(session_id as text) as session,
                cast(subject_id as text) as subject, subject_email, cast(org_id as text) as org, cast(vault_id as text) as vault, details
            """;
    private static final String PAGE = " order by position limit " + (Page.SIZE + 1);

    private final AuditQuery query;
    private final List<Object> parameters = new ArrayList<>();
    private final String statement;

    AuditSelection(AuditQuery query) {
        this.query = query;
        String wanted = conditions(query.filter());
        // An index serves each part of the scope in order, which it could not do for an "or".
        this.statement = scope().stream()
                .map(part -> "(select * from {schema}.audit_log where " + part + " and " + wanted + PAGE + ")")
                .collect(Collectors.joining(" union ", COLUMNS + " from (", ") found" + PAGE));
    }

    Uni<AuditSlice> run(Sql sql) {
        return sql.rowsNative(statement, parameters.toArray())
                .map(rows -> new AuditSlice(rows.stream().map(this::line).toList()));
    }

    private List<String> scope() {
        OrgId org = query.org();
        if (query.operators()) {
            return List.of("by_operator");
        } else if (org != null) {
            return List.of("org_id = " + bind(org.uuid()));
        }
        String reader = bind(query.reader().uuid());
        return List.of("actor_id = " + reader, "subject_id = " + reader);
    }

    private String conditions(AuditFilter filter) {
        List<String> all = new ArrayList<>(List.of("position > " + bind(query.after())));
        if (!filter.actions().isEmpty()) {
            all.add("array[action, split_part(action, '.', 1)] && string_to_array(%s, ',')"
                    .formatted(bind(String.join(",", filter.actions()))));
        }
        Optional.ofNullable(filter.account()).ifPresent(account -> all.add(concerns(account)));
        Optional.ofNullable(filter.vault()).ifPresent(vault -> all.add("vault_id = " + bind(vault.uuid())));
        Optional.ofNullable(filter.since()).ifPresent(since -> all.add("happened_at >= " + bind(since)));
        Optional.ofNullable(filter.until()).ifPresent(until -> all.add("happened_at < " + bind(until)));
        return String.join(" and ", all);
    }

    /** A filter must not find the operator whom an entry does not show. */
    private String concerns(String account) {
        boolean byAddress = account.contains("@");
        String is = byAddress ? "_email = " + bind(account) : "_id = " + bind(UUID.fromString(account));
        String shown = query.operators()
                ? ""
                : " and (not by_operator or actor_id = " + bind(query.reader().uuid()) + ")";
        return "(subject" + is + " or (actor" + is + shown + "))";
    }

    private String bind(Object value) {
        parameters.add(value);
        return "?" + parameters.size();
    }

    private AuditSlice.Line line(Object[] row) {
        boolean own = query.reader().toString().equals(row[5]);
        boolean actorIsShown = own || query.operators() || !(Boolean) row[4];
        return new AuditSlice.Line(
                (Long) row[0],
                new AuditEntry(
                        UUID.fromString((String) row[1]),
                        Instant.EPOCH.plus((Long) row[2], ChronoUnit.MICROS),
                        (String) row[3],
                        actorIsShown ? party(row[5], row[6]) : null,
                        own ? parse(row[7], SessionId::fromString) : null,
                        party(row[8], row[9]),
                        parse(row[10], OrgId::fromString),
                        parse(row[11], VaultId::fromString),
                        Json.read(((String) row[12]).getBytes(UTF_8), new TypeReference<Map<String, String>>() {}),
                        ""));
    }

    private static @Nullable Party party(@Nullable Object id, @Nullable Object email) {
        return id == null && email == null
                ? null
                : new Party(parse(id, AccountId::fromString), parse(email, EmailAddress::new));
    }

    private static <T> @Nullable T parse(@Nullable Object column, Function<String, T> parser) {
        return column == null ? null : parser.apply((String) column);
    }
}
