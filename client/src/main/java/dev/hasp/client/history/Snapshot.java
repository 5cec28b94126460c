package dev.hasp.client.history;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.vault.VaultId;
import dev.hasp.client.item.Item;
import dev.hasp.client.item.ItemCollection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One version of a vault, verified and decrypted.
 *
 * @param number 0 for the empty vault before the first write
 * @param signer who wrote it, if its signature proves that
 */
public record Snapshot(
        VaultId vault,
        long number,
        ItemCollection content,
        @Nullable AccountId signer) {

    public List<Item> items() {
        return content.items();
    }

    public List<ItemChange> changesSince(Snapshot earlier) {
        return ItemChange.between(earlier.content, content);
    }
}
