package dev.hasp.org.access;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.live.Concerns;
import dev.hasp.api.live.Hint;
import dev.hasp.service.database.Sql;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds, among given accounts, the members of some organizations and the grantees of some vaults. */
final class Concerned {

    private static final String SELECT = """
            with accounts as (select cast(unnest(string_to_array(?1, ',')) as uuid) as account_id),
                 orgs as (select cast(unnest(string_to_array(?2, ',')) as uuid) as org_id),
                 vaults as (select cast(unnest(string_to_array(?3, ',')) as uuid) as vault_id)
            select cast(account_id as text) as account, kind, cast(id as text) as id from (
                select account_id, 'org' as kind, org_id as id from org.members join orgs using (org_id)
                union
                select account_id, 'vault', vault_id from org.member_grants join vaults using (vault_id)
                union
                select account_id, 'vault', vault_id from org.group_grants join vaults using (vault_id)
                join org.group_members using (org_id, group_name)) concerned
            join accounts using (account_id)
            """;

    private Concerned() {}

    /** The members of a deleted organization count, as its deletion concerns them. */
    static Uni<Concerns> find(Sql sql, List<Hint> hints, List<AccountId> accounts) {
        return sql.rowsNative(SELECT, joined(accounts.stream()), ids(hints, Hint.ORG), ids(hints, Hint.VAULT))
                .map(rows -> new Concerns(rows.stream()
                        .map(row -> new Concerns.Concern(
                                AccountId.fromString((String) row[0]),
                                new Hint((String) row[1], UUID.fromString((String) row[2]))))
                        .toList()));
    }

    private static String ids(List<Hint> hints, String kind) {
        return joined(hints.stream().filter(hint -> hint.kind().equals(kind)).map(Hint::id));
    }

    /** One parameter however many there are, so that the statement is prepared once. */
    private static String joined(Stream<?> ids) {
        return ids.map(String::valueOf).collect(Collectors.joining(","));
    }
}
