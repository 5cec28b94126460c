package dev.hasp.invite.exchange;

import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.invite.Invite;
import dev.hasp.api.invite.Invite.InviteState;
import dev.hasp.api.invite.InviteId;
import dev.hasp.api.org.OrgId;
import dev.hasp.api.resource.Ids;
import dev.hasp.api.resource.Page;
import dev.hasp.crypto.RsaPublicKey;
import dev.hasp.service.database.Sql;
import io.smallrye.mutiny.Uni;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Loads and saves invites. */
final class InviteStore {
    private static final String UNCONFIRMED_PAGE = " and id > $2 and state <> $3 order by id limit $4";

    private InviteStore() {}

    static Uni<Optional<Invite>> find(Sql sql, InviteId id) {
        return sql.entities().find(InviteRow.class, id.uuid()).map(row -> row.map(InviteRow::toInvite));
    }

    static Uni<Optional<Invite>> lock(Sql sql, InviteId id) {
        return sql.entities().lock(InviteRow.class, id.uuid()).map(row -> row.map(InviteRow::toInvite));
    }

    static Uni<List<Invite>> findAll(Sql sql, OrgId org, List<InviteId> ids) {
        return list(
                sql,
                "org_id = $1 and id = any($2)",
                org.uuid(),
                ids.stream().map(InviteId::uuid).toList());
    }

    /** The next unconfirmed invites of an organization: a page of them, and one more if there is one. */
    static Uni<List<Invite>> pageOf(Sql sql, OrgId org, @Nullable InviteId after) {
        return list(
                sql, "org_id = $1" + UNCONFIRMED_PAGE, org.uuid(), from(after), InviteState.CONFIRMED, Page.SIZE + 1);
    }

    /** The same for an address. Every sync of a Padloc app asks, so it is spared what an entity costs. */
    static Uni<List<Invite>> pageFor(Sql sql, EmailAddress address, @Nullable InviteId after) {
        return sql.list(
                row -> InviteRow.toInvite(
                        row.text("offer"),
                        InviteState.valueOf(row.text("state")),
                        row.textOrNull("invitee"),
                        row.instant("expires_at")),
                "select offer, state, invitee, expires_at from invite.invites where canonical_email = $1"
                        + UNCONFIRMED_PAGE,
                address.canonical(),
                from(after),
                InviteState.CONFIRMED,
                Page.SIZE + 1);
    }

    /** The organizations that have an open invite for the address. */
    static Uni<List<OrgId>> inviting(Sql sql, EmailAddress address, Instant now) {
        return sql.list(
                row -> new OrgId(row.uuid("org_id")),
                "select org_id from invite.invites where canonical_email = $1 and state <> $2 and expires_at > $3 order by expires_at desc limit 1000",
                address.canonical(),
                InviteState.CONFIRMED,
                now);
    }

    static Uni<Void> insert(Sql sql, Invite invite) {
        return sql.entities().insert(new InviteRow(invite));
    }

    /** Takes the place of the organization's earlier invite for the same address. */
    static Uni<Void> replace(Sql sql, Invite invite) {
        return sql.run(
                        "delete from invite.invites where org_id = $1 and canonical_email = $2",
                        invite.org().id().uuid(),
                        invite.email().canonical())
                .chain(() -> insert(sql, invite));
    }

    /** Saves the state and the acceptance of an invite that this transaction has locked. */
    static Uni<Void> update(Sql sql, Invite invite) {
        return sql.entities().update(new InviteRow(invite));
    }

    static Uni<Void> confirm(Sql sql, InviteId id) {
        return sql.run("update invite.invites set state = $2 where id = $1", id.uuid(), InviteState.CONFIRMED);
    }

    /** Returns whether there was one to delete. */
    static Uni<Boolean> deleteUnconfirmed(Sql sql, InviteId id) {
        return sql.execute("delete from invite.invites where id = $1 and state <> $2", id.uuid(), InviteState.CONFIRMED)
                .map(deleted -> deleted == 1);
    }

    static Uni<Void> deleteForKey(Sql sql, OrgId org, RsaPublicKey key) {
        return sql.run("delete from invite.invites where org_id = $1 and org_key = $2", org.uuid(), key.fingerprint());
    }

    static Uni<Void> deleteExpired(Sql sql, Instant before) {
        return sql.run("delete from invite.invites where expires_at < $1", before);
    }

    private static UUID from(@Nullable InviteId after) {
        return after == null ? Ids.FIRST : after.uuid();
    }

    private static Uni<List<Invite>> list(Sql sql, String where, Object... parameters) {
        return sql.entities()
                .list(InviteRow.class, where, parameters)
                .map(rows -> rows.stream().map(InviteRow::toInvite).toList());
    }
}
