package dev.hasp.client.history;

import dev.hasp.client.item.ItemId;
import org.jspecify.annotations.Nullable;

/**
 * How much of a version to restore.
 *
 * @param item the one item to put back, or else all
 * @param removesNewer whether items that the version does not have are removed
 * @param replacesUnreadable whether to go ahead if the newest version cannot be opened
 */
public record Scope(@Nullable ItemId item, boolean removesNewer, boolean replacesUnreadable) {

    /** Makes the vault what it was. */
    public static final Scope WHOLE_VAULT = new Scope(null, true, false);

    /** Puts every item of the version back, and leaves those that were added since. */
    public static final Scope KEEPING_NEWER = new Scope(null, false, false);

    /** The whole vault, even over a version that this account cannot open. Whatever that holds stays only in the history. */
    public static final Scope OVER_UNREADABLE = new Scope(null, true, true);

    public static Scope only(ItemId item) {
        return new Scope(item, false, false);
    }
}
