package dev.hasp.auth.factor;

import dev.hasp.api.audit.AuditAction;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.factor.FactorProof;
import dev.hasp.api.factor.FactorProofApi;
import dev.hasp.api.resource.IdempotencyKey;
import dev.hasp.api.session.Caller;
import dev.hasp.auth.verification.VerifiedTokens;
import dev.hasp.service.context.Steps;
import dev.hasp.service.http.CurrentRequest;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;

/** Serves {@link FactorProofApi}. */
@Singleton
public class FactorProofResource implements FactorProofApi {
    private final CurrentRequest request;
    private final FactorWrites writes;
    private final VerifiedTokens verifications;
    private final FactorTable table;
    private final FactorNotices notices;

    FactorProofResource(
            CurrentRequest request,
            FactorWrites writes,
            VerifiedTokens verifications,
            FactorTable table,
            FactorNotices notices) {
        this.request = request;
        this.writes = writes;
        this.verifications = verifications;
        this.table = table;
        this.notices = notices;
    }

    @Override
    public Uni<Void> proveFactor(IdempotencyKey key, FactorProof proof) {
        Caller caller = request.caller();
        return writes.once(
                key,
                (sql, account) -> verifications
                        .spendTest(sql, proof.token(), account)
                        .chain(tested -> table.lock(sql, account.id(), tested))
                        .call(factor -> Steps.require(
                                factor.isStrong(),
                                () -> ErrorCode.FORBIDDEN.because(
                                        "the token is for mail or for quick unlock; test another login factor")))
                        .call(() -> StrongSessions.mark(sql, account.id(), caller.session()))
                        .chain(factor -> notices.record(sql, AuditAction.FACTOR_SHOWN, caller, factor)));
    }
}
