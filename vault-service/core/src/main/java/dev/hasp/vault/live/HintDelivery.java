package dev.hasp.vault.live;

import static java.util.Objects.requireNonNull;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.error.ProblemException;
import dev.hasp.api.live.Concerns;
import dev.hasp.api.live.Hint;
import dev.hasp.api.org.OrgDirectory;
import dev.hasp.api.session.Caller;
import dev.hasp.api.session.SessionDirectory;
import dev.hasp.api.session.SessionKey;
import dev.hasp.api.vault.VaultId;
import dev.hasp.service.context.Steps;
import dev.hasp.service.notice.ChangeNotice;
import dev.hasp.vault.access.VaultAccess;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Decides who hears a hint, by their session and their access at that moment. Nothing is remembered of either. */
@Singleton
class HintDelivery {

    /** Leaves most of the database's connections to requests. */
    private static final int AT_ONCE = 4;

    /** Their ids fit into one call between services. */
    private static final int ACCOUNTS_PER_CALL = 2_000;

    private final HintStreams listeners;
    private final SessionDirectory sessions;
    private final OrgDirectory orgs;
    private final VaultAccess access;

    HintDelivery(HintStreams listeners, SessionDirectory sessions, OrgDirectory orgs, VaultAccess access) {
        this.listeners = listeners;
        this.sessions = sessions;
        this.orgs = orgs;
        this.access = access;
    }

    /** Fails if it cannot find out whom the notices concern. */
    Uni<Void> tell(List<ChangeNotice> notices) {
        List<HintStream> all = listeners.all();
        Map<Hint, AccountId> privateVaults = new HashMap<>();
        all.stream()
                .map(HintStream::caller)
                .forEach(caller -> privateVaults.put(
                        new Hint(Hint.VAULT, caller.privateVault().uuid()), caller.account()));
        List<Concerns.Concern> concerns = new ArrayList<>();
        List<Hint> shared = new ArrayList<>();
        for (ChangeNotice notice : notices) {
            AccountId only = notice.only() == null ? privateVaults.get(notice.hint()) : notice.only();
            if (only == null) {
                shared.add(notice.hint());
            } else {
                concerns.add(new Concerns.Concern(only, notice.hint()));
            }
        }
        return Multi.createFrom()
                .items(all.stream().map(listener -> listener.caller().account()).distinct())
                .group()
                .intoLists()
                .of(ACCOUNTS_PER_CALL)
                .call(accounts -> Steps.when(
                        !shared.isEmpty(),
                        () -> orgs.concerns(shared, accounts).invoke(found -> concerns.addAll(found.items()))))
                .onItem()
                .ignoreAsUni()
                .chain(() -> deliver(concerns));
    }

    /** Ends the stream if its session is over, if its account is suspended, or if anything cannot be found out. It never fails. */
    Uni<Void> tell(HintStream listener, Collection<Hint> hints) {
        if (listener.stream().isOver()) {
            listeners.drop(listener);
            return Steps.done();
        }
        return sessions.find(listener.caller().session())
                .map(found -> found.filter(SessionKey::live)
                        .map(SessionKey::caller)
                        .filter(caller -> !caller.terms().suspended())
                        .orElseThrow())
                .chain(caller -> Steps.each(
                        hints,
                        hint -> mayHear(caller, hint).invoke(may -> {
                            if (may) {
                                listener.stream().send(hint);
                            }
                        })))
                .onFailure()
                .invoke(() -> listeners.drop(listener))
                .onFailure()
                .recoverWithNull();
    }

    private Uni<Void> deliver(List<Concerns.Concern> concerns) {
        Map<HintStream, Set<Hint>> due = new HashMap<>();
        concerns.forEach(concern -> listeners
                .of(concern.account())
                .forEach(listener -> due.computeIfAbsent(listener, first -> new LinkedHashSet<>())
                        .add(concern.hint())));
        return Multi.createFrom()
                .iterable(due.entrySet())
                .onItem()
                .transformToUni(entry -> tell(entry.getKey(), entry.getValue()))
                .merge(AT_ONCE)
                .onItem()
                .ignoreAsUni();
    }

    /** A vault's hint takes what reading it takes. Any member may see an organization's revision. */
    private Uni<Boolean> mayHear(Caller caller, Hint hint) {
        if (!hint.kind().equals(Hint.VAULT)) {
            return Uni.createFrom().item(true);
        }
        return access.authorize(caller, new VaultId(requireNonNull(hint.id())), OrgDirectory.Use.READ)
                .replaceWith(true)
                .onFailure(failure -> failure instanceof ProblemException refusal
                        && refusal.code().status() < 500)
                .recoverWithItem(false);
    }
}
