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
import dev.hasp.service.database.Row;
import dev.hasp.service.database.Sql;
import io.smallrye.mutiny.Uni;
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
            select position, id, happened_at, action, by_operator, actor_id, actor_email, session_id,
                subject_id, subject_email, org_id, vault_id, details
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
        return sql.list(this::line, statement, parameters.toArray()).map(AuditSlice::new);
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
            all.add("array[action, split_part(action, '.', 1)] && " + bind(filter.actions()));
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
        return "$" + parameters.size();
    }

    private AuditSlice.Line line(Row row) {
        boolean own = query.reader().uuid().equals(row.uuidOrNull("actor_id"));
        boolean actorIsShown = own || query.operators() || !row.flag("by_operator");
        return new AuditSlice.Line(
                row.bigint("position"),
                new AuditEntry(
                        row.uuid("id"),
                        row.instant("happened_at"),
                        row.text("action"),
                        actorIsShown ? party(row, "actor") : null,
                        own ? id(row, "session_id", SessionId::new) : null,
                        party(row, "subject"),
                        id(row, "org_id", OrgId::new),
                        id(row, "vault_id", VaultId::new),
                        Json.read(row.text("details").getBytes(UTF_8), new TypeReference<Map<String, String>>() {}),
                        ""));
    }

    private static @Nullable Party party(Row row, String role) {
        AccountId id = id(row, role + "_id", AccountId::new);
        String email = row.textOrNull(role + "_email");
        return id == null && email == null ? null : new Party(id, email == null ? null : new EmailAddress(email));
    }

    private static <T> @Nullable T id(Row row, String column, Function<UUID, T> type) {
        return row.has(column) ? type.apply(row.uuid(column)) : null;
    }
}
