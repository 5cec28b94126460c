package dev.hasp.api.org;

import dev.hasp.api.account.AccountId;
import java.util.List;

/** Members who are granted vaults together. Its name identifies it, whatever the case. */
public record Group(String name, List<AccountId> members) {
    public Group {
        members = List.copyOf(members);
    }
}
