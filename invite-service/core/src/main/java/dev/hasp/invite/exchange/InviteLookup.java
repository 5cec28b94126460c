package dev.hasp.invite.exchange;

import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.invite.Invite;
import dev.hasp.api.invite.InviteDirectory;
import dev.hasp.api.invite.InviteId;
import dev.hasp.api.org.OrgId;
import dev.hasp.invite.InviteDatabase;
import dev.hasp.service.call.Implementation;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;

/** Answers {@link InviteDirectory}. */
@Singleton
@Implementation
class InviteLookup implements InviteDirectory {
    private final InviteDatabase database;
    private final Clock clock;

    InviteLookup(InviteDatabase database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    @Override
    public Uni<List<Invite>> find(OrgId org, List<InviteId> ids) {
        return database.statements(sql -> InviteStore.findAll(sql, org, ids))
                .map(found -> found.stream().map(InviteRules::forInvitee).toList());
    }

    @Override
    public Uni<List<OrgId>> inviting(EmailAddress address) {
        return database.statements(sql -> InviteStore.inviting(sql, address, clock.instant()));
    }
}
