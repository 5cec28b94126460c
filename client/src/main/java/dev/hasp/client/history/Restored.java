package dev.hasp.client.history;

import dev.hasp.client.item.Attachment;
import java.util.List;

/**
 * What a restoration did.
 *
 * @param source the version that was restored
 * @param replaced the version that was the newest before. Restoring that one takes this back
 * @param lostFiles attachments that the restored items name, and the server no longer has
 */
public record Restored(long source, long replaced, List<ItemChange> changes, List<Attachment> lostFiles) {}
