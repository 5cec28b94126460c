package dev.hasp.auth.machine;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.error.ProblemException;
import dev.hasp.api.machine.MachineDirectory;
import dev.hasp.api.machine.TokenId;
import dev.hasp.api.org.OrgId;
import dev.hasp.api.resource.Ids;
import dev.hasp.api.resource.Page;
import dev.hasp.auth.AuthDatabase;
import dev.hasp.auth.machine.TokenMaker.Verdict;
import dev.hasp.auth.machine.TokenMakerCheck.Origin;
import dev.hasp.crypto.Bytes;
import dev.hasp.service.context.Steps;
import dev.hasp.service.database.Row;
import dev.hasp.service.database.Sql;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The table {@code machine_tokens}. It judges the tokens that it hands out, for which it asks org-service, so the methods
 * that take no {@link Sql} must be called outside a transaction.
 */
@Singleton
class TokenTable {

    /** For {@link #readOrigin}, from a token {@code t} and its maker's account {@code a}. */
    static final String ORIGIN = """
            t.org_id, t.maker_id, t.maker_since, a.public_key as maker_key,
            a.suspension is not null or a.deleted_at is not null as maker_barred
            from auth.machine_tokens t left join auth.accounts a on a.id = t.maker_id
            """;

    private final AuthDatabase database;
    private final MachineDirectory machines;
    private final Clock clock;

    TokenTable(AuthDatabase database, MachineDirectory machines, Clock clock) {
        this.database = database;
        this.machines = machines;
        this.clock = clock;
    }

    /** One more than a page holds, if there are as many. */
    Uni<List<JudgedToken>> list(OrgId org, @Nullable TokenId after) {
        return where(
                "org_id = $1 and id > $2 order by id limit $3",
                org.uuid(),
                after == null ? Ids.FIRST : after.uuid(),
                Page.SIZE + 1);
    }

    /** @param authorize comes before the judging, which can revoke the token */
    Uni<JudgedToken> require(TokenId id, Function<OrgId, Uni<?>> authorize) {
        return database.statements(sql -> sql.entities().find(TokenRow.class, id.uuid()))
                .map(found -> found.orElseThrow(TokenTable::noToken))
                .call(token -> authorize.apply(token.org()))
                // To a stranger, a token that exists looks like one that does not.
                .onFailure(
                        failure -> failure instanceof ProblemException problem && problem.code() == ErrorCode.NOT_FOUND)
                .transform(stranger -> noToken())
                .chain(this::judge);
    }

    /** Revokes the machine's tokens whose makers have left, so that they do not count against its limit. */
    Uni<Void> freePlaces(AccountId machine) {
        return where("machine_id = $1 and revoked_at is null", machine.uuid()).replaceWithVoid();
    }

    /**
     * The one token that is not judged yet: a login needs its verifier, and only who has proved its secret may learn of its
     * maker. No session opens before {@link #judge(TokenRow)}.
     */
    Uni<TokenRow> forHandshake(Sql sql, UUID id) {
        return sql.entities()
                .find(TokenRow.class, id)
                .map(found -> found.orElseThrow(() -> ErrorCode.TOKEN_REFUSED.because(
                        "the token is not known: it has ended, its machine is gone, or it is for another server")))
                .invoke(token -> TokenRules.checkLive(token, clock.instant()));
    }

    Uni<JudgedToken> judge(TokenRow token) {
        return judge(List.of(token)).map(judged -> judged.get(0));
    }

    /** The refusal does not rest on the write. That frees the tokens' places, and lets the sweep forget them. */
    Uni<Verdict> judge(Origin origin, List<UUID> tokens) {
        return TokenMakerCheck.verdict(machines, origin)
                .call(verdict -> Steps.when(
                        verdict.left(),
                        () -> database.statements(sql -> sql.run(
                                "update auth.machine_tokens set revoked_at = $2, maker_left = true where id = any($1) and revoked_at is null",
                                tokens,
                                clock.instant()))));
    }

    /** The count takes no lock, so owners who act at the same moment may each get the last place. */
    Uni<Long> countLive(Sql sql, AccountId machine, Instant now) {
        return sql.one(
                row -> row.bigint("live"),
                "select count(*) as live from auth.machine_tokens where machine_id = $1 and revoked_at is null and (expires_at is null or expires_at > $2)",
                machine.uuid(),
                now);
    }

    /** Its maker has just been authorized as an owner. */
    Uni<JudgedToken> add(Sql sql, TokenRow token) {
        return sql.entities().insert(token).replaceWith(new JudgedToken(token, Verdict.OWNER));
    }

    /** Reads the token again, under its lock. The verdict stands, since no change brings an ended token back. */
    Uni<JudgedToken> lock(Sql sql, JudgedToken token) {
        return sql.entities()
                .lock(TokenRow.class, token.row().id())
                .map(found -> new JudgedToken(found.orElseThrow(TokenTable::noToken), token.verdict()));
    }

    Uni<TokenRow> change(Sql sql, JudgedToken token, UnaryOperator<TokenValidity> change) {
        return lock(sql, token)
                .map(JudgedToken::row)
                .invoke(row -> row.change(change))
                .call(row -> sql.entities().update(row));
    }

    static Origin readOrigin(Row row) {
        return new Origin(
                new OrgId(row.uuid("org_id")),
                Optional.ofNullable(row.uuidOrNull("maker_id"))
                        .map(account -> new TokenMaker(
                                new AccountId(account),
                                row.bigint("maker_since"),
                                Bytes.fromBase64(row.text("maker_key")),
                                row.flag("maker_barred"))));
    }

    private Uni<List<JudgedToken>> where(String condition, Object... parameters) {
        return database.statements(sql -> sql.entities().list(TokenRow.class, condition, parameters))
                .chain(this::judge);
    }

    /** A token that has ended needs no verdict. One that has gone meanwhile, as with its maker's account, is refused. */
    private Uni<List<JudgedToken>> judge(List<TokenRow> tokens) {
        Instant now = clock.instant();
        Map<UUID, Verdict> verdicts = new HashMap<>();
        tokens.stream()
                .filter(token -> token.validity().isLive(now))
                .forEach(token -> verdicts.put(token.id(), Verdict.LEFT));
        return byOrigin(List.copyOf(verdicts.keySet()))
                .chain(origins -> Steps.each(
                        origins.entrySet(),
                        made -> judge(made.getKey(), made.getValue())
                                .invoke(verdict -> made.getValue().forEach(id -> verdicts.put(id, verdict)))))
                .replaceWith(() -> tokens.stream()
                        .map(token -> JudgedToken.of(token, verdicts.getOrDefault(token.id(), Verdict.OWNER), now))
                        .toList());
    }

    private Uni<Map<Origin, List<UUID>>> byOrigin(List<UUID> tokens) {
        return database.statements(
                        sql -> sql.list(row -> row, "select t.id, " + ORIGIN + "where t.id = any($1)", tokens))
                .map(rows -> rows.stream()
                        .collect(Collectors.groupingBy(
                                TokenTable::readOrigin,
                                Collectors.mapping(row -> row.uuid("id"), Collectors.toList()))));
    }

    private static ProblemException noToken() {
        return ErrorCode.NOT_FOUND.because("none of your organizations has such a token");
    }
}
