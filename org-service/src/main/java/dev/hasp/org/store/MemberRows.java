package dev.hasp.org.store;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.json.Json;
import dev.hasp.api.org.Member;
import dev.hasp.api.org.MemberKeys;
import dev.hasp.api.org.MemberStatus;
import dev.hasp.api.org.OrgId;
import dev.hasp.api.org.Role;
import dev.hasp.crypto.Bytes;
import dev.hasp.org.rules.Members;
import dev.hasp.service.database.Sql;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The table {@code members}. */
public final class MemberRows {
    /** What {@link #read} expects at the start of a row, with the table as {@code m}. */
    public static final String COLUMNS = "cast(m.account_id as text), m.email, m.name, m.role, m.status, m.keys";

    /** Where the columns that follow {@link #COLUMNS} start. */
    public static final int NEXT = 6;

    private MemberRows() {}

    public static Member read(Object[] row) {
        return new Member(
                AccountId.fromString((String) row[0]),
                new EmailAddress((String) row[1]),
                (String) row[2],
                Role.valueOf((String) row[3]),
                MemberStatus.valueOf((String) row[4]),
                row[5] == null ? null : Json.read((String) row[5], MemberKeys.class));
    }

    /** In the order in which they joined, with the status that their accounts' keys and addresses give them. */
    public static Uni<List<Member>> list(Sql sql, String condition, Object... parameters) {
        return sql.rowsNative(
                        "select " + COLUMNS
                                + ", k.public_key, coalesce(k.email, m.email) as address from org.members m left join org.account_keys k using (account_id) where "
                                + condition + " order by m.position",
                        parameters)
                .map(rows -> rows.stream()
                        .map(row -> row[NEXT] == null
                                ? read(row)
                                : Members.withAccount(
                                        read(row), Bytes.fromBase64((String) row[NEXT]), new EmailAddress((String)
                                                row[NEXT + 1])))
                        .toList());
    }

    /** The last key that auth-service has told of, for those of these accounts that ever changed. */
    public static Uni<Map<AccountId, Bytes>> accountKeys(Sql sql, List<AccountId> accounts) {
        if (accounts.isEmpty()) {
            return Uni.createFrom().item(Map.of());
        }
        return sql.rowsNative(
                        "select cast(account_id as text), public_key from org.account_keys where account_id in (?1)",
                        accounts.stream().map(AccountId::uuid).toList())
                .map(rows -> rows.stream()
                        .collect(Collectors.toMap(
                                row -> AccountId.fromString((String) row[0]),
                                row -> Bytes.fromBase64((String) row[1]))));
    }

    static Uni<Integer> put(Sql sql, OrgId org, Member member) {
        MemberStatus status = Members.isLapsed(member) ? MemberStatus.ACTIVE : member.status();
        return sql.executeNative(
                """
                insert into org.members (org_id, account_id, email, canonical_email, name, role, status, keys)
                values (?1, ?2, ?3, ?4, ?5, ?6, ?7, nullif(?8, ''))
                on conflict (org_id, account_id) do update set email = excluded.email, canonical_email = excluded.canonical_email,
                    name = excluded.name, role = excluded.role, status = excluded.status, keys = excluded.keys
                """,
                org.uuid(),
                member.accountId().uuid(),
                member.email().text(),
                member.email().canonical(),
                member.name(),
                member.role().name(),
                status.name(),
                member.keys() == null ? "" : Json.writeText(member.keys()));
    }

    /** News of an account passes a deleted organization by. */
    public static Uni<List<AccountId>> withoutAccount(Sql sql, OrgId org) {
        return sql.rowsNative("""
                select cast(account_id as text), m.role from org.members m join org.account_keys k using (account_id)
                where m.org_id = ?1 and k.deleted_at is not null
                """, org.uuid())
                .map(rows -> rows.stream()
                        .map(row -> AccountId.fromString((String) row[0]))
                        .toList());
    }
}
