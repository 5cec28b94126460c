package dev.hasp.testkit.service;

import dev.hasp.api.account.Account;
import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.AccountSettings;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.event.Event;
import dev.hasp.api.org.OrgId;
import dev.hasp.api.resource.Ids;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.session.AccountTerms;
import dev.hasp.api.session.Caller;
import dev.hasp.api.session.SessionDirectory;
import dev.hasp.api.session.SessionId;
import dev.hasp.api.session.SessionKey;
import dev.hasp.api.vault.VaultId;
import dev.hasp.crypto.HmacKey;
import dev.hasp.crypto.PasswordContainer;
import dev.hasp.crypto.RsaPublicKey;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawUser;
import io.smallrye.mutiny.Uni;
import java.time.Clock;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Stands in for auth-service: accounts and sessions that exist at once, with no code and no SRP. */
public final class Sessions implements SessionDirectory {
    private static final PasswordContainer SECRETS =
            RawLogin.under(RawLogin.PASSWORD).secrets();

    private final Map<SessionId, SessionKey> known = new ConcurrentHashMap<>();
    private final Clock clock;

    Sessions(Clock clock) {
        this.clock = clock;
    }

    @Override
    public Uni<Optional<SessionKey>> find(SessionId id) {
        return Uni.createFrom().item(Optional.ofNullable(known.get(id)));
    }

    /** Someone with this id, which makes a machine if the id is one's. */
    public RawUser open(AccountId id, RawLogin login, String name, RsaPublicKey key) {
        VaultId vault = new VaultId(Ids.generate(RawLogin.RANDOM));
        Instant now = clock.instant();
        Account account = new Account(
                id,
                login.email(),
                name,
                key,
                SECRETS,
                vault,
                AccountSettings.DEFAULT,
                now,
                now,
                Revision.NONE.next(RawLogin.RANDOM));
        return open(login, account, AccountTerms.PLAIN, false);
    }

    /** What the services are told of this session. */
    public Caller caller(RawUser user) {
        return known.get(user.session()).caller();
    }

    /** As an operator's decision does, it holds for every session of the account. */
    public void setTerms(RawUser user, AccountTerms terms) {
        known.replaceAll((id, session) ->
                session.caller().account().equals(user.account().id())
                        ? with(session, terms, session.caller().strongFactor())
                        : session);
    }

    public void showStrongFactor(RawUser user) {
        known.compute(
                user.session(), (id, session) -> with(session, session.caller().terms(), true));
    }

    /** The session's calls then count against the share of that organization's machines. */
    public void countAsMachineOf(RawUser user, OrgId org) {
        known.compute(
                user.session(), (id, session) -> with(session, session.caller().terms(), false, org));
    }

    /** As a logout or an expiry does. */
    public void end(RawUser user) {
        known.compute(user.session(), (id, session) -> new SessionKey(session.caller(), session.key(), false));
    }

    /**
     * A session of the account's next state, as after a recovery or a change of address. The service hears of that state only
     * when it is handed {@link #news}.
     */
    public RawUser change(RawUser user, EmailAddress email, String name, RsaPublicKey key) {
        Account old = user.account();
        Account next = new Account(
                old.id(),
                email,
                name,
                key,
                old.secrets(),
                old.privateVault(),
                old.settings(),
                old.created(),
                clock.instant(),
                old.revision().next(RawLogin.RANDOM));
        return open(RawLogin.of(email.text()), next, caller(user).terms(), false);
    }

    /** The event by which auth-service tells of this state of the account. */
    public Event.AccountChanged news(RawUser user) {
        Caller now = caller(user);
        return new Event.AccountChanged(now.account(), now.number(), now.email(), now.name(), now.publicKey(), false);
    }

    RawUser second(RawUser user) {
        return open(
                user.login(), user.account(), caller(user).terms(), caller(user).strongFactor());
    }

    private RawUser open(RawLogin login, Account account, AccountTerms terms, boolean strongFactor) {
        SessionId id = new SessionId(Ids.generate(RawLogin.RANDOM));
        HmacKey key = HmacKey.generate(RawLogin.RANDOM);
        Caller caller = new Caller(
                id,
                account.id(),
                account.email(),
                account.name(),
                account.publicKey().der(),
                account.privateVault(),
                account.revision().number(),
                terms,
                strongFactor,
                account.revision(),
                null);
        known.put(id, new SessionKey(caller, key, true));
        return new RawUser(login, account, RawLogin.newDevice(), id, key);
    }

    private static SessionKey with(SessionKey session, AccountTerms terms, boolean strongFactor) {
        return with(session, terms, strongFactor, session.caller().machineOrg());
    }

    private static SessionKey with(SessionKey session, AccountTerms terms, boolean strongFactor, OrgId machineOrg) {
        Caller old = session.caller();
        return new SessionKey(
                new Caller(
                        old.session(),
                        old.account(),
                        old.email(),
                        old.name(),
                        old.publicKey(),
                        old.privateVault(),
                        old.number(),
                        terms,
                        strongFactor,
                        old.revision(),
                        machineOrg),
                session.key(),
                session.live());
    }
}
