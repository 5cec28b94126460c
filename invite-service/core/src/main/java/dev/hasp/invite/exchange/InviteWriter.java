package dev.hasp.invite.exchange;

import dev.hasp.api.audit.AuditAction;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.event.Mail;
import dev.hasp.api.invite.Acceptance;
import dev.hasp.api.invite.Invite;
import dev.hasp.api.invite.InviteId;
import dev.hasp.api.invite.NewInvite;
import dev.hasp.api.invite.NewInvites;
import dev.hasp.api.invite.SentInvites;
import dev.hasp.api.org.OrgDirectory;
import dev.hasp.api.session.Caller;
import dev.hasp.invite.InviteDatabase;
import dev.hasp.service.audit.AuditEvent;
import dev.hasp.service.audit.AuditRecorder;
import dev.hasp.service.context.Steps;
import dev.hasp.service.database.DatabaseFailures;
import dev.hasp.service.database.Sql;
import dev.hasp.service.idempotency.Idempotency;
import dev.hasp.service.idempotency.KeyedWrite;
import dev.hasp.service.limit.Limit;
import dev.hasp.service.limit.RateLimiter;
import dev.hasp.service.outbox.Outbox;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.time.Clock;
import java.util.List;
import java.util.function.Function;

/** The steps of the exchange that change something. Each mails whoever must act next. */
@Singleton
class InviteWriter {
    private final InviteDatabase database;
    private final InviteReader reader;
    private final OrgDirectory orgs;
    private final Idempotency idempotency;
    private final RateLimiter limiter;
    private final Outbox outbox;
    private final Clock clock;
    private final SecureRandom random;
    private final AuditRecorder audit;

    InviteWriter(
            InviteDatabase database,
            InviteReader reader,
            OrgDirectory orgs,
            Idempotency idempotency,
            RateLimiter limiter,
            Outbox outbox,
            Clock clock,
            SecureRandom random,
            AuditRecorder audit) {
        this.database = database;
        this.reader = reader;
        this.orgs = orgs;
        this.idempotency = idempotency;
        this.limiter = limiter;
        this.outbox = outbox;
        this.clock = clock;
        this.random = random;
        this.audit = audit;
    }

    Uni<SentInvites> send(Caller caller, KeyedWrite write, NewInvites request) {
        return orgs.authorizeInviting(
                        caller,
                        request.org(),
                        request.invites().stream().map(NewInvite::email).toList())
                .chain(org -> database.transaction(sql -> idempotency.once(sql, write, SentInvites.class, () -> {
                    List<Invite> invites = InviteFactory.of(request, org, caller, clock.instant(), random);
                    return Steps.each(invites, invite -> replace(sql, caller, invite))
                            .replaceWith(new SentInvites(invites));
                })))
                .onFailure(DatabaseFailures::isDuplicate)
                .transform(race -> ErrorCode.CONFLICT.because(
                        "another owner has just invited the same address, or an invite's id is taken"));
    }

    Uni<Void> accept(Caller caller, KeyedWrite write, InviteId id, Acceptance acceptance) {
        return once(
                write,
                sql -> lock(sql, id)
                        .map(invite -> InviteRules.accept(invite, caller, acceptance, clock.instant()))
                        .chain(changed -> Steps.ifPresent(changed, invite -> storeAcceptance(sql, caller, invite))));
    }

    Uni<Void> resend(Caller caller, KeyedWrite write, InviteId id) {
        return reader.get(caller, id)
                .call(invite -> orgs.authorizeInviting(caller, invite.org().id(), List.of()))
                .chain(invite -> once(
                        write,
                        sql -> lock(sql, id)
                                .invoke(locked -> InviteRules.checkOpen(locked, clock.instant()))
                                .chain(() -> mail(sql, caller, InviteFactory.mail(invite)))));
    }

    /** A repeat finds the invite gone, so the key is asked first whether it has already done the work. */
    Uni<Void> withdraw(Caller caller, KeyedWrite write, InviteId id) {
        return database.statements(sql -> idempotency.isDone(sql, write))
                .chain(done -> Steps.when(
                        !done,
                        () -> reader.get(caller, id).chain(invite -> once(write, sql -> delete(sql, caller, invite)))));
    }

    private Uni<Void> once(KeyedWrite write, Function<Sql, Uni<Void>> work) {
        return database.transaction(sql -> idempotency.once(sql, write, () -> work.apply(sql)));
    }

    private Uni<Void> storeAcceptance(Sql sql, Caller invitee, Invite invite) {
        return InviteStore.update(sql, invite)
                .chain(() -> audit.record(
                        sql,
                        AuditEvent.of(AuditAction.INVITE_ACCEPTED)
                                .by(invitee)
                                .in(invite.org().id())))
                .chain(() -> mail(sql, invitee, accepted(invite, invitee)));
    }

    private Uni<Void> delete(Sql sql, Caller caller, Invite invite) {
        return InviteStore.deleteUnconfirmed(sql, invite.id())
                .chain(deleted -> Steps.require(
                        deleted,
                        () -> ErrorCode.CONFLICT.because(
                                "the invite has already been confirmed; remove the member instead")))
                .chain(() -> record(sql, AuditAction.INVITE_WITHDRAWN, caller, invite));
    }

    private Uni<Void> replace(Sql sql, Caller caller, Invite invite) {
        return InviteStore.replace(sql, invite)
                .chain(() -> record(sql, AuditAction.INVITE_SENT, caller, invite))
                .chain(() -> mail(sql, caller, InviteFactory.mail(invite)));
    }

    private Uni<Void> record(Sql sql, AuditAction action, Caller caller, Invite invite) {
        return audit.record(
                sql,
                AuditEvent.of(action)
                        .by(caller)
                        .on(invite.email())
                        .in(invite.org().id()));
    }

    private Uni<Void> mail(Sql sql, Caller caller, Mail mail) {
        return limiter.spend(
                        sql, Limit.INVITE_MAILS_PER_ACCOUNT, caller.account().toString())
                .chain(() -> outbox.add(sql, mail));
    }

    private static Mail accepted(Invite invite, Caller invitee) {
        return new Mail.InviteAccepted(
                invite.invitedBy().email(), invite.id(), invite.org().name(), invitee.email(), invite.expires());
    }

    private static Uni<Invite> lock(Sql sql, InviteId id) {
        return InviteStore.lock(sql, id).map(found -> found.orElseThrow(InviteRules::notFound));
    }
}
