package dev.hasp.client.merge;

import dev.hasp.client.item.ItemCollection;

/** A condition on a write. It is checked again after each conflict, so it holds for the version that is replaced. */
@FunctionalInterface
public interface WriteCheck {
    WriteCheck NONE = (stored, changed) -> changed;

    /** Returns {@code changed}, or throws if it may not take the place of {@code stored}. */
    ItemCollection passed(ItemCollection stored, ItemCollection changed);
}
