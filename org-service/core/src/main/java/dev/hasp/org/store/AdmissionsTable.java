package dev.hasp.org.store;

import dev.hasp.api.invite.Invite;
import dev.hasp.api.invite.InviteId;
import dev.hasp.service.context.Steps;
import dev.hasp.service.database.Sql;
import io.smallrye.mutiny.Uni;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The table {@code admissions}: the invites that have admitted someone. */
public final class AdmissionsTable {
    private AdmissionsTable() {}

    /** Records each invite, and returns those that were there already. */
    public static Uni<Set<InviteId>> claim(Sql sql, List<Invite> invites) {
        Set<InviteId> used = new HashSet<>();
        return Steps.each(
                        invites,
                        invite -> sql.execute(
                                        "insert into org.admissions (invite_id, expires_at) values ($1, $2) on conflict do nothing",
                                        invite.id().uuid(),
                                        invite.expires())
                                .invoke(claimed -> {
                                    if (claimed == 0) {
                                        used.add(invite.id());
                                    }
                                }))
                .replaceWith(used);
    }
}
