package dev.hasp.org.store;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.admin.QuotaValue;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.org.OrgId;
import dev.hasp.service.database.Row;
import dev.hasp.service.database.Sql;
import io.smallrye.mutiny.Uni;
import java.util.List;

/**
 * What the operators have decided about an organization.
 *
 * @param vaultList rises when a vault is deleted or brought back
 */
public record OrgTerms(OrgId org, boolean suspended, QuotaValue storage, QuotaValue members, long vaultList) {
    /** Of the table {@code orgs} as {@code o}. */
    static final String COLUMNS =
            "o.suspension is not null as suspended, o.storage_quota, o.member_quota, o.vault_list";

    /** For an organization that is known to exist. */
    public static Uni<OrgTerms> of(Sql sql, OrgId org) {
        return sql.one(row -> read(org, row), "select " + COLUMNS + " from org.orgs o where o.id = $1", org.uuid());
    }

    public static Uni<Void> checkNotSuspended(Sql sql, OrgId org) {
        return of(sql, org).invoke(terms -> terms.checkNotSuspended()).replaceWithVoid();
    }

    /** Whether one of these is neither deleted nor suspended. */
    public static Uni<Boolean> isAnyActive(Sql sql, List<OrgId> orgs) {
        return sql.exists(
                "select from org.orgs where id = any($1) and deleted_at is null and suspension is null limit 1",
                orgs.stream().map(OrgId::uuid).toList());
    }

    /** How many of this owner's are deleted and not yet purged. */
    public static Uni<Long> countInTrash(Sql sql, AccountId owner) {
        return sql.one(row -> row.bigint("owned"), """
                select count(*) as owned from org.members m join org.orgs o on o.id = m.org_id
                where m.account_id = $1 and m.role = 'OWNER' and o.deleted_at is not null
                """, owner.uuid());
    }

    static OrgTerms read(OrgId org, Row row) {
        return new OrgTerms(
                org,
                row.flag("suspended"),
                new QuotaValue(row.text("storage_quota")),
                new QuotaValue(row.text("member_quota")),
                row.bigint("vault_list"));
    }

    /** Only for a member: a stranger must not learn that the organization exists. */
    public void checkNotSuspended() {
        if (suspended) {
            throw ErrorCode.ORG_SUSPENDED.because("an operator has suspended the organization; its data is kept");
        }
    }
}
