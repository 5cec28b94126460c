package dev.hasp.auth.factor;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.factor.FactorType;
import dev.hasp.api.factor.WebAuthn;
import dev.hasp.api.resource.Ids;
import dev.hasp.auth.account.AccountTable;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.RsaPublicKey;
import dev.hasp.service.context.Steps;
import dev.hasp.service.context.VertxContexts;
import dev.hasp.service.database.Sql;
import dev.hasp.service.keys.KeyFolder;
import dev.hasp.service.keys.KeyPurpose;
import dev.hasp.service.keys.KeyRing;
import dev.hasp.service.settings.Settings;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.time.Clock;
import java.util.List;
import java.util.Optional;

/** Checks an answer against the factors that may give it, and records the use of the one that did. */
@Singleton
public class FactorChecks {
    private record Match(FactorRow factor, long counter) {}

    private final FactorTable table;
    private final Settings settings;
    private final VertxContexts contexts;
    private final KeyRing keys;
    private final Clock clock;
    private final BackupCodeTable backupCodes;
    private final FactorNotices notices;

    FactorChecks(
            FactorTable table,
            Settings settings,
            VertxContexts contexts,
            KeyFolder keys,
            Clock clock,
            SecureRandom random,
            BackupCodeTable backupCodes,
            FactorNotices notices) {
        this.table = table;
        this.settings = settings;
        this.contexts = contexts;
        this.keys = keys.ring(KeyPurpose.FACTORS, random);
        this.clock = clock;
        this.backupCodes = backupCodes;
        this.notices = notices;
    }

    public Uni<Boolean> totp(Sql sql, List<FactorRow> factors, TypedCode code) {
        return use(
                sql,
                factors.stream()
                        .flatMap(factor -> factor.secret(keys).stream()
                                .flatMapToLong(
                                        secret -> TotpSteps.find(secret, code.digits(), clock.instant()).stream())
                                .mapToObj(step -> new Match(factor, step)))
                        .findFirst());
    }

    public Uni<Boolean> signature(Sql sql, List<FactorRow> factors, Bytes challenge, Bytes signature) {
        return contexts.blocking(() -> factors.stream()
                        .filter(factor -> factor.type() == FactorType.PUBLIC_KEY
                                && RsaPublicKey.fromDer(factor.publicKey()).verifies(challenge, signature))
                        .map(factor -> new Match(factor, 0))
                        .findFirst())
                .chain(match -> use(sql, match));
    }

    public Uni<Boolean> assertion(
            Sql sql, List<FactorRow> factors, Bytes challenge, WebAuthn.Assertion answer, boolean verifyUser) {
        WebAuthnRelyingParty party = WebAuthnRelyingParty.of(settings);
        Optional<FactorRow> named = factors.stream()
                .filter(factor -> factor.credentialId().equals(Optional.of(answer.id())))
                .findFirst();
        WebAuthnRelyingParty.Credential credential = named.map(factor ->
                        new WebAuthnRelyingParty.Credential(answer.id(), factor.publicKey(), factor.counter()))
                .orElseGet(() -> DecoyCredentials.credential(answer.id()));
        return contexts.blocking(() -> party.verify(credential, answer, challenge, verifyUser))
                .chain(count -> use(
                        sql,
                        named.filter(factor -> count.isPresent()).map(factor -> new Match(factor, count.getAsLong()))));
    }

    /** Uses up the code if it is one of the account's, and tells the owner. A wrong one costs the same with no account. */
    public Uni<Boolean> backupCode(Sql sql, Optional<AccountId> owner, TypedCode code) {
        AccountId account = owner.orElse(new AccountId(Ids.FIRST));
        return backupCodes.spend(sql, account, code).call(spent -> Steps.when(spent, () -> tellOwner(sql, account)));
    }

    private Uni<Void> tellOwner(Sql sql, AccountId account) {
        return AccountTable.findLogin(sql, account)
                .chain(found -> Steps.ifPresent(
                        found,
                        owner -> backupCodes
                                .count(sql, account)
                                .chain(left -> notices.backupCodeUsed(sql, owner, left))));
    }

    private Uni<Boolean> use(Sql sql, Optional<Match> match) {
        return match.map(found -> table.use(sql, found.factor(), found.counter()))
                .orElseGet(() -> Uni.createFrom().item(false));
    }
}
