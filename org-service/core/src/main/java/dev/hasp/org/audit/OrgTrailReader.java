package dev.hasp.org.audit;

import dev.hasp.api.audit.AuditQuery;
import dev.hasp.api.audit.AuditSlice;
import dev.hasp.api.audit.InviteTrail;
import dev.hasp.api.audit.OrgTrail;
import dev.hasp.api.org.OrgId;
import dev.hasp.api.session.Caller;
import dev.hasp.org.OrgDatabase;
import dev.hasp.org.rules.CallerMembership;
import dev.hasp.org.rules.MemberAction;
import dev.hasp.org.rules.Permissions;
import dev.hasp.org.store.MembershipQueries;
import dev.hasp.org.store.OrgReader;
import dev.hasp.service.audit.AuditTable;
import dev.hasp.service.call.Implementation;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;

/** Answers {@link OrgTrail}. */
@Singleton
@Implementation
class OrgTrailReader implements OrgTrail {
    private final OrgDatabase database;
    private final InviteTrail invites;

    OrgTrailReader(OrgDatabase database, InviteTrail invites) {
        this.database = database;
        this.invites = invites;
    }

    @Override
    public Uni<Void> authorize(Caller caller, OrgId org) {
        return database.statements(sql -> MembershipQueries.find(sql, caller, org))
                .map(found -> found.orElseThrow(CallerMembership::noSuchOrg))
                .invoke(entry -> Permissions.require(entry.member(), MemberAction.READ_AUDIT))
                .invoke(entry -> entry.checkFactor(caller))
                .replaceWithVoid();
    }

    @Override
    public Uni<AuditSlice> read(AuditQuery query) {
        return AuditTable.read(database, query);
    }

    @Override
    public Uni<AuditSlice> readInvites(AuditQuery query) {
        return invites.read(query);
    }

    @Override
    public Uni<OrgIds> purgedAmong(OrgIds orgs) {
        return database.statements(sql -> OrgReader.keptAmong(sql, orgs.ids()))
                .map(kept -> new OrgIds(
                        orgs.ids().stream().filter(org -> !kept.contains(org)).toList()));
    }
}
