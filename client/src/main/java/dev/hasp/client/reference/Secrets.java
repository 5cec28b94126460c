package dev.hasp.client.reference;

import dev.hasp.api.vault.VaultId;
import dev.hasp.client.UnlockedAccount;
import dev.hasp.client.item.ItemCollection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Resolves references for one account. Each vault is fetched once, when first named, so values that belong together
 * come from one version; make a new object to see later changes. It is thread-safe.
 */
public final class Secrets {
    private final UnlockedAccount account;
    private final VaultSource source;
    private final Map<VaultId, ItemCollection> fetched = new HashMap<>();
    private @Nullable List<ReadableVault> readable;

    private Secrets(UnlockedAccount account, VaultSource source) {
        this.account = account;
        this.source = source;
    }

    public static Secrets of(UnlockedAccount account) {
        return new Secrets(account, new FetchedVaults(account));
    }

    /** Takes the account's vaults from {@code source}, in place of fetching them. */
    public static Secrets of(UnlockedAccount account, VaultSource source) {
        return new Secrets(account, source);
    }

    /**
     * The value that a reference such as {@code hasp://Servers/database/password} names.
     *
     * @throws ReferenceException if it is malformed, or names nothing or several things
     */
    public String read(String reference) {
        return read(Reference.parse(reference));
    }

    public String read(Reference reference) {
        return resolve(reference).text();
    }

    /** The value together with its field's type, by which a caller can tell whether to conceal it. */
    public synchronized ResolvedValue resolve(Reference reference) {
        if (readable == null) {
            readable = source.readable();
        }
        ReadableVault vault = ReferenceLookup.only(
                reference,
                "vault",
                "write hasp://ORG/VAULT/ITEM/FIELD, or name it by its id",
                ReadableVault.matching(reference.org(), reference.vault(), readable));
        ItemCollection items =
                fetched.computeIfAbsent(vault.id(), id -> source.open(vault).snapshot());
        return ResolvedValue.of(reference, ReferenceLookup.field(reference, items), account.serverTime());
    }

    /** The text with each reference replaced by its value. See {@link Template#parse}. */
    public String inject(String template) {
        return Template.parse(template).fill(this::read);
    }
}
