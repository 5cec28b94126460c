package dev.hasp.auth.machine;

import dev.hasp.api.audit.AuditAction;
import dev.hasp.api.audit.AuditDetail;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.json.Timestamps;
import dev.hasp.api.machine.MachineDirectory;
import dev.hasp.api.machine.MachineTokenApi;
import dev.hasp.api.machine.NewToken;
import dev.hasp.api.machine.TokenExpiry;
import dev.hasp.api.machine.TokenId;
import dev.hasp.api.machine.TokenInfo;
import dev.hasp.api.org.OrgId;
import dev.hasp.api.resource.IdempotencyKey;
import dev.hasp.api.resource.Ids;
import dev.hasp.api.resource.Page;
import dev.hasp.api.session.Caller;
import dev.hasp.auth.AuthDatabase;
import dev.hasp.service.audit.AuditEvent;
import dev.hasp.service.audit.AuditRecorder;
import dev.hasp.service.database.Sql;
import dev.hasp.service.http.CurrentRequest;
import dev.hasp.service.idempotency.Idempotency;
import dev.hasp.service.idempotency.KeyedWrite;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Instant;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Serves {@link MachineTokenApi}. org-service says who is an owner, before the transaction. */
@Singleton
public class MachineTokenResource implements MachineTokenApi {

    private final CurrentRequest request;
    private final AuthDatabase database;
    private final MachineDirectory machines;
    private final TokenTable tokens;
    private final Idempotency idempotency;
    private final Clock clock;
    private final SecureRandom random;
    private final AuditRecorder audit;

    MachineTokenResource(
            CurrentRequest request,
            AuthDatabase database,
            MachineDirectory machines,
            TokenTable tokens,
            Idempotency idempotency,
            Clock clock,
            SecureRandom random,
            AuditRecorder audit) {
        this.request = request;
        this.database = database;
        this.machines = machines;
        this.tokens = tokens;
        this.idempotency = idempotency;
        this.clock = clock;
        this.random = random;
        this.audit = audit;
    }

    @Override
    public Uni<Page<TokenInfo>> listTokens(@Nullable OrgId org, @Nullable TokenId cursor) {
        if (org == null) {
            throw ErrorCode.INVALID_REQUEST.because("the parameter org is required");
        }
        return machines.authorizeTokens(request.caller(), org)
                .chain(() -> tokens.list(org, cursor))
                .map(rows -> Page.of(
                        rows.stream().map(row -> row.toInfo(clock.instant())).toList(),
                        token -> token.id().toString()));
    }

    @Override
    public Uni<TokenInfo> createToken(IdempotencyKey key, NewToken token) {
        Caller caller = request.caller();
        KeyedWrite write = request.write(key);
        // If the caller's ownership ends before the commit, the token names one that is over, and never works.
        return TokenMakerCheck.authorizeIssuing(machines, caller, token.org())
                .chain(ownership -> machines.findMachine(token.org(), token.machine())
                        .map(machine -> TokenRules.issue(
                                Ids.generate(random), token, machine, caller, ownership, clock.instant())))
                .call(() -> tokens.freePlaces(token.machine()))
                .chain(row -> database.transaction(
                        sql -> idempotency.once(sql, write, TokenInfo.class, () -> add(sql, caller, row))));
    }

    @Override
    public Uni<TokenInfo> shortenToken(TokenId id, IdempotencyKey key, TokenExpiry expiry) {
        return change(
                id,
                key,
                machines::authorizeTokens,
                AuditAction.TOKEN_SHORTENED,
                validity -> validity.shortened(expiry.expires(), clock.instant()));
    }

    @Override
    public Uni<TokenInfo> resumeToken(TokenId id, IdempotencyKey key) {
        return change(
                id,
                key,
                (caller, org) -> TokenMakerCheck.authorizeIssuing(machines, caller, org),
                AuditAction.TOKEN_RESUMED,
                validity -> validity.resumed(clock.instant()));
    }

    @Override
    public Uni<Void> revokeToken(TokenId id, IdempotencyKey key) {
        return change(
                        id,
                        key,
                        machines::authorizeTokens,
                        AuditAction.TOKEN_REVOKED,
                        validity -> validity.revoked(clock.instant()))
                .replaceWithVoid();
    }

    private Uni<TokenInfo> add(Sql sql, Caller owner, TokenRow row) {
        Instant now = clock.instant();
        return tokens.countLive(sql, row.machine(), now)
                .invoke(live -> TokenRules.checkMayAdd(row, live, now))
                .chain(() -> tokens.add(sql, row))
                .call(() -> record(sql, owner, AuditAction.TOKEN_CREATED, row))
                .map(added -> added.toInfo(now));
    }

    /** It reads the token again at the end, since a repeat of the request changes nothing and may have waited for the first. */
    private Uni<TokenInfo> change(
            TokenId id,
            IdempotencyKey key,
            BiFunction<Caller, OrgId, Uni<?>> authorize,
            AuditAction action,
            UnaryOperator<TokenValidity> change) {
        Caller caller = request.caller();
        KeyedWrite write = request.write(key);
        return tokens.require(id, org -> authorize.apply(caller, org))
                .chain(token -> database.transaction(sql -> idempotency
                        .once(
                                sql,
                                write,
                                () -> tokens.change(sql, token, change).chain(row -> record(sql, caller, action, row)))
                        .chain(() -> tokens.lock(sql, token))))
                .map(token -> token.toInfo(clock.instant()));
    }

    private Uni<Void> record(Sql sql, Caller owner, AuditAction action, TokenRow token) {
        Instant expires = token.validity().expiresAt();
        return audit.record(
                sql,
                AuditEvent.of(action)
                        .by(owner)
                        .on(token.machine(), token.address())
                        .in(token.org())
                        .with(AuditDetail.TOKEN, token.id())
                        .with(AuditDetail.EXPIRES, expires == null ? null : Timestamps.format(expires)));
    }
}
