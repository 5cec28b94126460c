package dev.hasp.invite.exchange;

import dev.hasp.api.error.ProblemException;
import dev.hasp.api.invite.Invite;
import dev.hasp.api.invite.InviteId;
import dev.hasp.api.org.OrgDirectory;
import dev.hasp.api.org.OrgId;
import dev.hasp.api.resource.Page;
import dev.hasp.api.session.Caller;
import dev.hasp.invite.InviteDatabase;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds invites for those who may see them: the organization's owners, and the invited address. */
@Singleton
class InviteReader {
    private final InviteDatabase database;
    private final OrgDirectory orgs;

    InviteReader(InviteDatabase database, OrgDirectory orgs) {
        this.database = database;
        this.orgs = orgs;
    }

    /** Anyone else is told what they would be told of an invite that does not exist. */
    Uni<Invite> get(Caller caller, InviteId id) {
        return database.statements(sql -> InviteStore.find(sql, id))
                .map(found -> found.orElseThrow(InviteRules::notFound))
                .chain(invite -> InviteRules.isFor(invite, caller)
                        ? Uni.createFrom().item(InviteRules.forInvitee(invite))
                        : orgs.authorizeInviting(caller, invite.org().id(), List.of())
                                .onFailure(failure -> failure instanceof ProblemException refusal
                                        && refusal.code().status() < 500)
                                .transform(refusal -> InviteRules.notFound())
                                .replaceWith(invite));
    }

    Uni<Page<Invite>> listOf(Caller caller, OrgId org, @Nullable InviteId cursor) {
        return orgs.authorizeInviting(caller, org, List.of())
                .chain(() -> database.statements(sql -> InviteStore.pageOf(sql, org, cursor)))
                .map(InviteReader::page);
    }

    Uni<Page<Invite>> listFor(Caller caller, @Nullable InviteId cursor) {
        return database.statements(sql -> InviteStore.pageFor(sql, caller.email(), cursor))
                .map(found -> page(found.stream().map(InviteRules::forInvitee).toList()));
    }

    private static Page<Invite> page(List<Invite> found) {
        return Page.of(found, invite -> invite.id().toString());
    }
}
