package dev.hasp.org.store;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.org.Grant;
import dev.hasp.api.org.Grantee;
import dev.hasp.api.org.Group;
import dev.hasp.api.org.Org;
import dev.hasp.api.org.OrgDirectory;
import dev.hasp.api.org.OrgId;
import dev.hasp.api.org.SharedVault;
import dev.hasp.api.vault.VaultId;
import dev.hasp.service.database.Row;
import dev.hasp.service.database.Sql;
import io.smallrye.mutiny.Uni;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Reads a whole organization. A deleted one is never found. */
public final class OrgReader {
    private OrgReader() {}

    /** Call it in a snapshot, or with the organization locked, so that the tables agree with the revision. */
    public static Uni<Optional<Org>> find(Sql sql, OrgId id) {
        return sql.entities().find(OrgRow.class, id.uuid()).chain(row -> withParts(sql, id, row));
    }

    public static Uni<Optional<Org>> lock(Sql sql, OrgId id) {
        return sql.entities().lock(OrgRow.class, id.uuid()).chain(row -> withParts(sql, id, row));
    }

    /** Those of the ids that are not purged. */
    public static Uni<List<OrgId>> keptAmong(Sql sql, List<OrgId> ids) {
        return sql.list(
                row -> new OrgId(row.uuid("id")),
                "select id from org.orgs where id = any($1)",
                ids.stream().map(OrgId::uuid).toList());
    }

    /** Unlike the others, it also answers for a deleted organization, all of whose vaults count as deleted. */
    public static Uni<OrgDirectory.OrgVaults> vaultIds(Sql sql, OrgId id) {
        return sql.list(row -> row, """
                select o.vault_list, (select count(*) from org.members where org_id = $1) as members,
                    v.id, v.deleted_at is null and o.deleted_at is null as live
                from org.orgs o join org.vaults v on v.org_id = o.id where o.id = $1
                """, id.uuid())
                .map(rows -> rows.isEmpty()
                        ? new OrgDirectory.OrgVaults(0, 0, List.of(), List.of())
                        : new OrgDirectory.OrgVaults(
                                rows.get(0).bigint("vault_list"),
                                rows.get(0).bigint("members"),
                                ids(rows, true),
                                ids(rows, false)));
    }

    private static List<VaultId> ids(List<Row> rows, boolean live) {
        return rows.stream()
                .filter(row -> row.flag("live") == live)
                .map(row -> new VaultId(row.uuid("id")))
                .toList();
    }

    private static Uni<Optional<Org>> withParts(Sql sql, OrgId id, Optional<OrgRow> found) {
        if (found.filter(OrgRow::isLive).isEmpty()) {
            return Uni.createFrom().item(Optional.empty());
        }
        return MemberRows.list(sql, "m.org_id = $1", id.uuid())
                .chain(members -> groups(sql, id)
                        .chain(groups -> vaults(sql, id)
                                .map(vaults -> Optional.of(found.get().toOrg(members, groups, vaults)))));
    }

    private static Uni<List<Group>> groups(Sql sql, OrgId id) {
        return sql.list(row -> row, """
                        select g.name, m.account_id from org.groups g
                        left join org.group_members m on m.org_id = g.org_id and m.group_name = g.name
                        where g.org_id = $1 order by 1, 2
                        """, id.uuid())
                .map(rows -> groupedBy(row -> row.text("name"), rows).stream()
                        .map(group -> new Group(
                                group.get(0).text("name"),
                                group.stream()
                                        .filter(row -> row.has("account_id"))
                                        .map(row -> new AccountId(row.uuid("account_id")))
                                        .toList()))
                        .toList());
    }

    private static Uni<List<SharedVault>> vaults(Sql sql, OrgId id) {
        return sql.list(row -> row, """
                        select v.id, v.name, v.creator, g.member, g.group_name, g.writable
                        from org.vaults v left join (
                            select vault_id, account_id as member, null as group_name, writable from org.member_grants where org_id = $1
                            union all select vault_id, null, group_name, writable from org.group_grants where org_id = $1
                        ) g on g.vault_id = v.id
                        where v.org_id = $1 and v.deleted_at is null order by 2, 1, 4, 5
                        """, id.uuid())
                .map(rows -> groupedBy(row -> row.uuid("id"), rows).stream()
                        .map(OrgReader::toVault)
                        .toList());
    }

    private static SharedVault toVault(List<Row> rows) {
        Row vault = rows.get(0);
        List<Grant> grants = rows.stream()
                .filter(row -> row.has("writable"))
                .map(row -> new Grant(
                        row.has("member")
                                ? Grantee.ofMember(new AccountId(row.uuid("member")))
                                : Grantee.ofGroup(row.text("group_name")),
                        row.flag("writable")))
                .toList();
        return new SharedVault(
                new VaultId(vault.uuid("id")), vault.text("name"), new AccountId(vault.uuid("creator")), grants);
    }

    private static Collection<List<Row>> groupedBy(Function<Row, ?> key, List<Row> rows) {
        return rows.stream()
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
                .values();
    }
}
