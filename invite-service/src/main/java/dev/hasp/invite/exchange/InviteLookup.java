package dev.hasp.invite.exchange;

import dev.hasp.api.invite.Invite;
import dev.hasp.api.invite.InviteDirectory;
import dev.hasp.api.invite.InviteId;
import dev.hasp.api.org.OrgId;
import dev.hasp.invite.InviteDatabase;
import dev.hasp.service.call.Implementation;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;

/** Answers {@link InviteDirectory}. */
@Singleton
@Implementation
class InviteLookup implements InviteDirectory {
    private final InviteDatabase database;

    InviteLookup(InviteDatabase database) {
        this.database = database;
    }

    @Override
    public Uni<List<Invite>> find(OrgId org, List<InviteId> ids) {
        return database.statements(sql -> sql.list(
                        InviteRow.class,
                        "from InviteRow where orgId = ?1 and id in ?2",
                        org.uuid(),
                        ids.stream().map(InviteId::uuid).toList()))
                .map(rows -> rows.stream().map(InviteRow::forInvitee).toList());
    }
}
