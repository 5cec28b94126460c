package dev.hasp.org.admin;

import dev.hasp.api.admin.OrgQuotas;
import dev.hasp.api.admin.Suspension;
import dev.hasp.api.org.OrgId;
import dev.hasp.service.context.Steps;
import dev.hasp.service.database.Sql;
import io.smallrye.mutiny.Uni;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Saves what operators decide about an organization, which the caller has locked. */
final class ManagedOrgWriter {
    private ManagedOrgWriter() {}

    /** @param suspension null to end one */
    static Uni<Void> setSuspension(Sql sql, OrgId id, @Nullable Suspension suspension) {
        return set(sql, id, "suspension", suspension == null ? null : suspension.reason());
    }

    /** Leaves a quota that is not given as it is. */
    static Uni<Void> setQuotas(Sql sql, OrgId id, OrgQuotas quotas) {
        return Steps.ifPresent(
                        Optional.ofNullable(quotas.storage()), value -> set(sql, id, "storage_quota", value.text()))
                .chain(() -> Steps.ifPresent(
                        Optional.ofNullable(quotas.members()), value -> set(sql, id, "member_quota", value.text())));
    }

    /** Its owners cannot bring it back. */
    static Uni<Void> markDeletedByOperator(Sql sql, OrgId id) {
        return set(sql, id, "deleted_by_operator", true);
    }

    static Uni<Void> undelete(Sql sql, OrgId id) {
        return sql.run("update org.orgs set deleted_at = null, deleted_by_operator = false where id = $1", id.uuid());
    }

    private static Uni<Void> set(Sql sql, OrgId id, String column, @Nullable Object value) {
        return sql.run("update org.orgs set " + column + " = $2 where id = $1", id.uuid(), value);
    }
}
