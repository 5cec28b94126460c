package dev.hasp.cli.item;

import static java.util.Objects.requireNonNull;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.cli.context.CommandContext;
import dev.hasp.cli.vault.VaultRef;
import dev.hasp.client.UnlockedAccount;
import dev.hasp.client.Vault;
import dev.hasp.client.error.HaspException;
import dev.hasp.client.error.KeyPendingException;
import dev.hasp.client.error.NoAnswerException;
import dev.hasp.client.error.RollbackException;
import dev.hasp.client.item.Item;
import dev.hasp.client.item.ItemCollection;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/** The vaults that a command looks through, and those that it could not open. */
final class SearchedVaults {
    private final Map<Vault, VaultRef> vaults = new LinkedHashMap<>();
    private final List<HaspException> failures = new ArrayList<>();

    private SearchedVaults() {}

    /** A vault that cannot be opened is reported and hides no other. An outage is never passed off as a shorter list. */
    static SearchedVaults open(CommandContext context, UnlockedAccount account, List<VaultRef> refs) {
        var searched = new SearchedVaults();
        Iterator<Supplier<Vault>> opened = context.vaults(account)
                .openAll(refs.stream().map(VaultRef::listed).toList())
                .iterator();
        for (VaultRef ref : refs) {
            try {
                searched.vaults.put(opened.next().get(), ref);
            } catch (HaspException e) {
                if (refs.size() == 1
                        || (e instanceof NoAnswerException
                                && !account.localCopy().isOffline())
                        || e instanceof RollbackException
                        || e.is(ErrorCode.SESSION_ENDED)
                        || e.is(ErrorCode.RATE_LIMITED)) {
                    throw e;
                }
                searched.failures.add(e);
                context.output()
                        .note("Left out " + ref.path() + ". " + e.getMessage()
                                + (e instanceof KeyPendingException ? " with `hasp vault sync`." : "."));
            }
        }
        if (searched.vaults.isEmpty() && !searched.failures.isEmpty()) {
            throw searched.failures.get(0);
        }
        return searched;
    }

    List<Vault> vaults() {
        return List.copyOf(vaults.keySet());
    }

    VaultRef refOf(Vault vault) {
        return requireNonNull(vaults.get(vault));
    }

    int leftOut() {
        return failures.size();
    }

    List<Found> items() {
        return items(ItemCollection::items);
    }

    /** @param wanted picks from one vault */
    List<Found> items(Function<ItemCollection, List<Item>> wanted) {
        List<Found> items = new ArrayList<>();
        vaults.forEach(
                (vault, ref) -> wanted.apply(vault.snapshot()).forEach(item -> items.add(new Found(item, vault, ref))));
        return items;
    }

    Found select(ItemSelector selector) {
        // The best matches of all vaults are among the best of each.
        return selector.select(items(vault -> vault.matching(selector.query())), Found::item, Found::place);
    }

    /** An item and where it is. */
    record Found(Item item, Vault vault, VaultRef ref) {
        String place() {
            return ref.path();
        }

        /** Another state of the item, in the same vault. */
        Found with(Item changed) {
            return new Found(changed, vault, ref);
        }
    }
}
