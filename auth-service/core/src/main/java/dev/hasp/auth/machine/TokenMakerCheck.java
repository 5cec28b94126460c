package dev.hasp.auth.machine;

import dev.hasp.api.internal.UnknownCallException;
import dev.hasp.api.machine.MachineDirectory;
import dev.hasp.api.machine.Ownership;
import dev.hasp.api.org.OrgId;
import dev.hasp.api.session.Caller;
import io.smallrye.mutiny.Uni;
import java.util.Optional;

/**
 * Holds tokens to their makers. org-service is asked each time, so the very commit that ends an ownership ends its tokens,
 * whichever client sent it. If org-service does not answer, that is an outage and no token is judged.
 */
final class TokenMakerCheck {
    record Origin(OrgId org, Optional<TokenMaker> maker) {}

    private TokenMakerCheck() {}

    /**
     * Any owner may have made a token from before makers were recorded, so it lasts until the first of them goes. While a
     * cluster is upgraded, an org-service of the release before cannot say who has left, and jobs go on as they did under it.
     */
    static Uni<TokenMaker.Verdict> verdict(MachineDirectory machines, Origin origin) {
        return origin.maker()
                .map(maker -> machines.findOwnership(origin.org(), maker.account())
                        .onFailure(UnknownCallException.class)
                        .recoverWithItem(Optional.of(new Ownership(maker.since(), maker.publicKey())))
                        .map(maker::judge))
                .orElseGet(() -> machines.hasOwnerLeft(origin.org())
                        .onFailure(UnknownCallException.class)
                        .recoverWithItem(false)
                        .map(left -> left ? TokenMaker.Verdict.LEFT : TokenMaker.Verdict.OWNER));
    }

    /** The release before numbers no ownership, and its upgrade gives each the number 0. */
    static Uni<Ownership> authorizeIssuing(MachineDirectory machines, Caller caller, OrgId org) {
        return machines.authorizeIssuing(caller, org)
                .onFailure(UnknownCallException.class)
                .recoverWithUni(
                        () -> machines.authorizeTokens(caller, org).replaceWith(new Ownership(0, caller.publicKey())));
    }
}
