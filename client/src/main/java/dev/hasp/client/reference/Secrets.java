package dev.hasp.client.reference;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hasp.api.vault.VaultId;
import dev.hasp.client.UnlockedAccount;
import dev.hasp.client.Vault;
import dev.hasp.client.item.Item;
import dev.hasp.client.item.ItemCollection;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Resolves references for one account. Each vault is fetched once, when first named, so values that belong together
 * come from one version; make a new object to see later changes. It is thread-safe.
 */
public final class Secrets {
    private final UnlockedAccount account;
    private final VaultSource source;
    private final Map<VaultId, Fetched> fetched = new HashMap<>();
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

    /**
     * The value together with its field's type, by which a caller can tell whether to conceal it. An attachment may have
     * up to 1 MiB, and must be UTF-8 text unless the reference asks for base64.
     */
    public ResolvedValue resolve(Reference reference) {
        Fetched holder = vault(reference);
        Item item = ReferenceLookup.item(reference, holder.items());
        return holder.attachment(reference, item)
                .map(AttachedFile::toValue)
                .orElseGet(() ->
                        ResolvedValue.of(reference, ReferenceLookup.field(reference, item), account.serverTime()));
    }

    /** Whether the reference names an attachment, and not a field. */
    public boolean isAttachment(Reference reference) {
        return attachment(reference).isPresent();
    }

    /**
     * Writes the value in UTF-8, or an attachment of any size and content as {@link Vault#download} does. With
     * {@code encode} or {@code indent}, the limits of {@link #resolve} hold.
     *
     * @throws IOException if {@code target} does; it is not closed
     */
    public void write(Reference reference, OutputStream target) throws IOException {
        AttachedFile file =
                attachment(reference).filter(AttachedFile::isWantedUnchanged).orElse(null);
        if (file == null) {
            target.write(read(reference).getBytes(UTF_8));
        } else {
            file.vault().download(file.attachment(), target);
        }
    }

    /** The text with each reference replaced by its value. See {@link Template#parse}. */
    public String inject(String template) {
        return Template.parse(template).fill(this::read);
    }

    private Optional<AttachedFile> attachment(Reference reference) {
        Fetched holder = vault(reference);
        return holder.attachment(reference, ReferenceLookup.item(reference, holder.items()));
    }

    private synchronized Fetched vault(Reference reference) {
        if (readable == null) {
            readable = source.readable();
        }
        ReadableVault vault = ReferenceLookup.only(
                reference,
                "vault",
                "write hasp://ORG/VAULT/ITEM/FIELD, or name it by its id",
                ReadableVault.matching(reference.org(), reference.vault(), readable));
        return fetched.computeIfAbsent(vault.id(), id -> {
            Vault opened = source.open(vault);
            return new Fetched(opened, opened.snapshot());
        });
    }

    /** @param items as they were when the vault was first named */
    private record Fetched(Vault vault, ItemCollection items) {
        Optional<AttachedFile> attachment(Reference reference, Item item) {
            return ReferenceLookup.attachment(reference, item).map(file -> new AttachedFile(reference, vault, file));
        }
    }
}
