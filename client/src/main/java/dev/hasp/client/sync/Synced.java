package dev.hasp.client.sync;

import dev.hasp.client.item.ItemCollection;

/** A version with its content. */
record Synced(Version version, ItemCollection items) {
    static final Synced UNWRITTEN = new Synced(Version.UNWRITTEN, ItemCollection.EMPTY);
}
