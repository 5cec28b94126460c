package dev.hasp.cli.item;

import dev.hasp.api.resource.Names;
import dev.hasp.cli.shell.CommandFailure;
import dev.hasp.client.item.Item;
import dev.hasp.client.item.ItemDraft;

/** What a file says that an item is to hold. */
interface ItemFile {
    /** Merging fields takes time by the square of their number. */
    int MAX_FIELDS = 1000;

    ItemFile NONE = draft -> draft;

    ItemDraft applyTo(ItemDraft draft);

    /** Refuses what no new item should hold. */
    default void checkForNewItem() {}

    /** What the file says of {@code item}. It refuses if that would undo a change that its author has not seen. */
    default ItemFile forEditOf(Item item) {
        return this;
    }

    static void checkSize(String file, int fields) {
        if (fields > MAX_FIELDS) {
            throw refusal(file, "gives more than " + MAX_FIELDS + " fields");
        }
    }

    static CommandFailure refusal(String file, String cause) {
        return CommandFailure.of("bad_input", Names.oneLine(file + " " + cause + ". Nothing was saved."));
    }
}
