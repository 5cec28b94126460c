package dev.hasp.auth.signup;

import dev.hasp.api.admin.Invitation;
import dev.hasp.api.admin.InvitationId;
import dev.hasp.api.admin.NewInvitation;
import dev.hasp.api.admin.NewSignupPolicy;
import dev.hasp.api.admin.SignupAdminApi;
import dev.hasp.api.admin.SignupPolicy;
import dev.hasp.api.audit.AuditAction;
import dev.hasp.api.audit.AuditDetail;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.resource.IdempotencyKey;
import dev.hasp.api.resource.Page;
import dev.hasp.auth.AuthDatabase;
import dev.hasp.auth.account.AccountTable;
import dev.hasp.service.audit.AuditEvent;
import dev.hasp.service.audit.AuditRecorder;
import dev.hasp.service.context.Steps;
import dev.hasp.service.database.Sql;
import dev.hasp.service.http.CurrentRequest;
import dev.hasp.service.idempotency.Idempotency;
import dev.hasp.service.idempotency.KeyedWrite;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Serves {@link SignupAdminApi}. */
@Singleton
public class SignupAdminResource implements SignupAdminApi {
    private final CurrentRequest request;
    private final AuthDatabase database;
    private final SignupGate gate;
    private final SignupTables signups;
    private final Idempotency idempotency;
    private final AuditRecorder audit;

    SignupAdminResource(
            CurrentRequest request,
            AuthDatabase database,
            SignupGate gate,
            SignupTables signups,
            Idempotency idempotency,
            AuditRecorder audit) {
        this.request = request;
        this.database = database;
        this.gate = gate;
        this.signups = signups;
        this.idempotency = idempotency;
        this.audit = audit;
    }

    @Override
    public Uni<SignupPolicy> getSignupPolicy() {
        request.operator();
        return database.statements(gate::policy);
    }

    @Override
    public Uni<SignupPolicy> setSignupPolicy(IdempotencyKey key, NewSignupPolicy policy) {
        return changePolicy(key, sql -> signups.setRule(sql, policy.rule()));
    }

    @Override
    public Uni<SignupPolicy> resetSignupPolicy(IdempotencyKey key) {
        return changePolicy(key, signups::removeRule);
    }

    @Override
    public Uni<Page<Invitation>> listInvitations(@Nullable InvitationId cursor) {
        request.operator();
        return database.statements(sql -> signups.list(sql, cursor));
    }

    @Override
    public Uni<Invitation> inviteToSignUp(IdempotencyKey key, NewInvitation invitation) {
        AuditEvent auditEvent = AuditEvent.of(AuditAction.OPERATOR_INVITED)
                .by(request.operator())
                .on(invitation.email());
        KeyedWrite write = request.write(key);
        return database.transaction(sql -> idempotency.once(
                sql,
                write,
                Invitation.class,
                () -> AccountTable.findLogin(sql, invitation.email())
                        .chain(found -> Steps.require(
                                found.isEmpty(),
                                () -> ErrorCode.ALREADY_EXISTS.because("this address has an account already")))
                        .chain(() -> gate.invite(sql, invitation.email(), false))
                        .call(() -> audit.record(sql, auditEvent))));
    }

    @Override
    public Uni<Void> withdrawInvitation(InvitationId id, IdempotencyKey key) {
        AuditEvent auditEvent =
                AuditEvent.of(AuditAction.OPERATOR_INVITATION_WITHDRAWN).by(request.operator());
        KeyedWrite write = request.write(key);
        return database.transaction(sql -> idempotency.once(
                sql,
                write,
                () -> signups.take(sql, id)
                        .map(taken -> taken.orElseThrow(
                                () -> ErrorCode.NOT_FOUND.because("there is no such open invitation")))
                        .call(
                                taken -> Steps.require(
                                        !taken.operator(),
                                        () -> ErrorCode.CONFLICT.because(
                                                "the invitation is an operator's, which only `hasp operator remove` on the server withdraws")))
                        .chain(taken -> audit.record(sql, auditEvent.on(taken.email())))));
    }

    private Uni<SignupPolicy> changePolicy(IdempotencyKey key, Function<Sql, Uni<?>> change) {
        AuditEvent auditEvent =
                AuditEvent.of(AuditAction.OPERATOR_SIGNUP_CHANGED).by(request.operator());
        KeyedWrite write = request.write(key);
        return database.transaction(sql -> idempotency.once(
                sql,
                write,
                SignupPolicy.class,
                () -> change.apply(sql)
                        .chain(() -> gate.policy(sql))
                        .call(now -> audit.record(sql, auditEvent.with(AuditDetail.RULE, now.rule())))));
    }
}
