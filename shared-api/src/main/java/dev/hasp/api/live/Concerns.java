package dev.hasp.api.live;

import dev.hasp.api.account.AccountId;
import java.util.List;

/** Which accounts a change concerns. It narrows the search for who may hear of it, and permits nothing. */
public record Concerns(List<Concern> items) {

    public Concerns {
        items = List.copyOf(items);
    }

    /** The account is a member of the hint's organization, or has a grant for its vault. */
    public record Concern(AccountId account, Hint hint) {}
}
