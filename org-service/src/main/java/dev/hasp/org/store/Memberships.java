package dev.hasp.org.store;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.machine.Machines;
import dev.hasp.api.org.Member;
import dev.hasp.api.org.Membership;
import dev.hasp.api.org.OrgId;
import dev.hasp.api.org.OrgPolicy;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.session.Caller;
import dev.hasp.api.vault.VaultId;
import dev.hasp.crypto.Bytes;
import dev.hasp.org.rules.Granted;
import dev.hasp.org.rules.Members;
import dev.hasp.service.database.Sql;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Questions about one account that need no whole organization, and cost the same whatever its size. */
public final class Memberships {
    /** A caller's membership, with the little of the organization that goes with it. */
    public record Entry(
            OrgId org, String orgName, Optional<Bytes> orgKey, Revision revision, Member member, OrgPolicy policy) {
        public Membership toMembership() {
            return new Membership(org, orgName, member.role(), member.status(), revision);
        }

        /** Whatever shows a vault's content or changes the organization asks this. Lists do not: an app erases what a list lacks. */
        public void checkFactor(Caller caller) {
            if (policy.strongFactor() && !caller.strongFactor() && !Machines.isMachine(caller.account())) {
                throw ErrorCode.STRONG_FACTOR_REQUIRED.because("the organization \"" + orgName
                        + "\" requires a second factor stronger than mail; " + FACTOR_ADVICE);
            }
        }
    }

    /** A caller's membership in the organization of a vault, and their best grant for that vault. */
    public record VaultEntry(Entry membership, Granted granted, OrgTerms terms) {}

    /** A caller's membership in the organization of a vault, with the vault's name and creator. */
    public record PlaceEntry(Entry membership, String name, AccountId creator) {}

    public static final String FACTOR_ADVICE =
            "add an authenticator app or a security key, or if you have one, test it on this device";

    private static final String SELECT = "select " + MemberRows.COLUMNS
            + ", cast(o.id as text) as org, o.name as org_name, o.public_key, o.revision, k.email as address, k.number, o.strong_factor";
    private static final String FROM =
            " from org.members m join org.orgs o on o.id = m.org_id and o.deleted_at is null and m.account_id = ?1 "
                    + "left join org.account_keys k on k.account_id = m.account_id ";

    private Memberships() {}

    public static Uni<Optional<Entry>> find(Sql sql, Caller caller, OrgId org) {
        return sql.rowsNative(
                        SELECT + FROM + "where o.id = ?2", caller.account().uuid(), org.uuid())
                .map(rows -> rows.stream().findFirst().map(row -> entry(row, caller)));
    }

    /** In the order of their ids. */
    public static Uni<List<Entry>> list(Sql sql, Caller caller, UUID after, long most) {
        return sql.rowsNative(
                        SELECT + FROM + "where o.id > ?2 order by o.id limit ?3",
                        caller.account().uuid(),
                        after,
                        most)
                .map(rows -> rows.stream().map(row -> entry(row, caller)).toList());
    }

    /** One statement, so the grant and the revision belong together. */
    public static Uni<Optional<VaultEntry>> findForVault(Sql sql, Caller caller, VaultId vault) {
        String writable = """
                , (select bool_or(writable) from (
                    select writable from org.member_grants where vault_id = ?2 and account_id = ?1
                    union all
                    select writable from org.group_grants join org.group_members using (org_id, group_name)
                    where vault_id = ?2 and org_id = o.id and account_id = ?1) grants) as writable
                """;
        return sql.rowsNative(
                        SELECT + writable + ", " + OrgTerms.COLUMNS + FROM
                                + "join org.vaults v on v.org_id = o.id and v.deleted_at is null where v.id = ?2",
                        caller.account().uuid(),
                        vault.uuid())
                .map(rows -> rows.stream().findFirst().map(row -> vaultEntry(row, entry(row, caller))));
    }

    /** The vaults for which the caller has a grant of any kind, in the order of their ids. */
    public static Uni<List<VaultId>> grantedVaults(Sql sql, Caller caller, OrgId org) {
        String granted = """
                select cast(id as text), name from org.vaults where org_id = ?2 and deleted_at is null and id in (
                    select vault_id from org.member_grants where org_id = ?2 and account_id = ?1
                    union all
                    select vault_id from org.group_grants join org.group_members using (org_id, group_name)
                    where org_id = ?2 and account_id = ?1)
                order by id
                """;
        return sql.rowsNative(granted, caller.account().uuid(), org.uuid())
                .map(rows -> rows.stream()
                        .map(row -> VaultId.fromString((String) row[0]))
                        .toList());
    }

    /** What an organization says of one vault, and the caller's membership in it. */
    public static Uni<Optional<PlaceEntry>> findPlace(Sql sql, Caller caller, VaultId vault) {
        return sql.rowsNative(
                        SELECT + ", v.name as vault_name, cast(v.creator as text) as creator" + FROM
                                + "join org.vaults v on v.org_id = o.id and v.deleted_at is null where v.id = ?2",
                        caller.account().uuid(),
                        vault.uuid())
                .map(rows -> rows.stream()
                        .findFirst()
                        .map(row -> new PlaceEntry(
                                entry(row, caller), (String) row[MemberRows.NEXT + 7], AccountId.fromString((String)
                                        row[MemberRows.NEXT + 8]))));
    }

    private static VaultEntry vaultEntry(Object[] row, Entry membership) {
        int at = MemberRows.NEXT + 7;
        return new VaultEntry(membership, granted((Boolean) row[at]), OrgTerms.read(membership.org(), row, at + 1));
    }

    private static Granted granted(@Nullable Boolean writable) {
        if (writable == null) {
            return Granted.NOTHING;
        }
        return writable ? Granted.WRITE : Granted.READ;
    }

    private static Entry entry(Object[] row, Caller caller) {
        int at = MemberRows.NEXT;
        // A session outlives a change of address, and what is known of its caller can be two seconds old.
        EmailAddress address = row[at + 4] != null && (Long) row[at + 5] > caller.number()
                ? new EmailAddress((String) row[at + 4])
                : caller.email();
        return new Entry(
                OrgId.fromString((String) row[at]),
                (String) row[at + 1],
                Optional.ofNullable((String) row[at + 2]).map(Bytes::fromBase64),
                new Revision((String) row[at + 3]),
                Members.withAccount(MemberRows.read(row), caller.publicKey(), address),
                new OrgPolicy((Boolean) row[at + 6]));
    }
}
