package dev.hasp.cli.item;

import dev.hasp.api.resource.Names;
import dev.hasp.cli.shell.CommandFailure;
import dev.hasp.client.item.Attachment;
import dev.hasp.client.item.Item;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The arguments that pick an item and exactly one of its attachments. */
final class AttachmentSelector {
    @Mixin
    ItemSelector item;

    @Parameters(index = "1", paramLabel = "FILE", description = "The attachment's name or id.")
    String wanted;

    Attachment select(Item holder) {
        List<Attachment> matches = holder.attachmentsNamed(wanted);
        if (matches.isEmpty()) {
            throw CommandFailure.of(
                    "not_found",
                    Names.oneLine("The item has no attachment \"" + wanted + "\". It has: "
                            + (holder.attachments().isEmpty() ? "none" : list(holder.attachments())) + "."));
        }
        if (matches.size() > 1) {
            throw CommandFailure.of(
                    "ambiguous",
                    Names.oneLine("Several attachments have that name. Give an id: " + list(matches) + "."));
        }
        return matches.get(0);
    }

    private static String list(List<Attachment> attachments) {
        return attachments.stream()
                .map(attachment -> ItemView.Attached.of(attachment).describe())
                .collect(Collectors.joining(", "));
    }
}
