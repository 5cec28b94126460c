package dev.hasp.client.importer;

import dev.hasp.api.resource.Names;
import dev.hasp.client.item.Field;
import dev.hasp.client.item.FieldType;
import dev.hasp.crypto.Bytes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.GZIPInputStream;

/** Reads the XML export of KeePass 2 and KeePassXC. */
final class KeePassXml {
    private final Harvest harvest = new Harvest();
    private final Map<String, Bytes> binaries = new HashMap<>();
    private final Allowance allowance;
    private final String recycleBin;

    private KeePassXml(XmlPart root, Allowance allowance) {
        this.allowance = allowance;
        this.recycleBin = root.text("Meta", "RecycleBinUUID").strip();
    }

    static ImportedFile read(DecodedText decoded, Allowance allowance) {
        XmlPart root = XmlPart.parse(decoded.text());
        List<XmlPart> groups = root.all("Root", "Group");
        if (!root.name().equals("KeePassFile") || groups.isEmpty()) {
            throw new ImportException("it is XML, but no export of KeePass 2 or KeePassXC");
        }
        var reader = new KeePassXml(root, allowance);
        root.all("Meta", "Binaries", "Binary")
                .forEach(binary -> reader.binaries.put(binary.attribute("ID"), reader.content(binary)));
        // The top group is the database itself, and so no folder.
        groups.forEach(group -> reader.readGroup(group, "", false));
        return reader.harvest.finish("KeePass XML", decoded.charset());
    }

    private void readGroup(XmlPart group, String folder, boolean inDeleted) {
        // An id of zeros means that there is no bin.
        boolean deleted = inDeleted
                || (!recycleBin.matches("A*=*") && group.text("UUID").strip().equals(recycleBin));
        if (!group.text("Notes").isBlank()) {
            harvest.omit(Omission.Kind.DETAIL, "", "notes of the group " + Names.oneLine(group.text("Name")));
        }
        group.all("Entry").forEach(element -> harvest.addUnlessDeleted(entry(element, folder), "", deleted));
        for (XmlPart child : group.all("Group")) {
            readGroup(child, (folder.isEmpty() ? "" : folder + "/") + child.text("Name"), deleted);
        }
    }

    private Entry entry(XmlPart element, String folder) {
        var entry = new Entry();
        entry.addTag(folder);
        entry.addTags(element.text("Tags"));
        List<XmlPart> strings = new ArrayList<>(element.all("String"));
        // The main address must come before the further ones.
        strings.sort(Comparator.comparing(string -> !string.text("Key").equals("URL")));
        Map<String, String> values = new HashMap<>();
        strings.forEach(string -> values.put(string.text("Key"), string.text("Value")));
        Set<String> ofTotp = KeePassTotp.add(values, entry);
        for (XmlPart string : strings) {
            for (XmlPart value : string.all("Value")) {
                checkPlain(value);
                if (!ofTotp.contains(string.text("Key"))) {
                    add(string.text("Key"), value, entry);
                }
            }
        }
        entry.addText("Override URL", element.text("OverrideURL"));
        for (XmlPart binary : element.all("Binary")) {
            for (XmlPart value : binary.all("Value")) {
                String reference = value.attribute("Ref");
                entry.extra()
                        .attach(binary.text("Key"), reference.isEmpty() ? content(value) : binaries.get(reference));
            }
        }
        entry.extra().omitIf(!element.all("History", "Entry").isEmpty(), "earlier versions");
        entry.extra().omitIf(element.text("Times", "Expires").equalsIgnoreCase("true"), "expiry");
        entry.extra()
                .omitIf(
                        !element.all("AutoType", "Association").isEmpty()
                                || !element.text("AutoType", "DefaultSequence").isEmpty(),
                        "auto-type settings");
        entry.extra().omitIf(!element.all("CustomData", "Item").isEmpty(), "data of plugins");
        return entry;
    }

    private static void add(String key, XmlPart element, Entry entry) {
        String value = element.text();
        entry.extra().omitIf(value.contains("{REF:"), "link to another entry, whose {REF:...} stays as text");
        switch (key.startsWith("KP2A_URL") ? "URL" : key) {
            case "Title" -> entry.setName(value);
            case "UserName" -> entry.add(Field.username(value));
            case "Password" -> entry.add(Field.password(value));
            case "URL" -> entry.addUrl(value);
            case "Notes" -> entry.addNotes(value);
            case "otp" -> entry.addTotp(value);
            default ->
                entry.addCustom(key, element.isMarked("ProtectInMemory") ? FieldType.PASSWORD : FieldType.TEXT, value);
        }
    }

    private Bytes content(XmlPart binary) {
        checkPlain(binary);
        try {
            InputStream stored = new ByteArrayInputStream(
                    Base64.getDecoder().decode(binary.text().replaceAll("\\s+", "")));
            try (InputStream in =
                    binary.isMarked("Compressed") && stored.available() > 0 ? new GZIPInputStream(stored) : stored) {
                return allowance.read(in);
            }
        } catch (IOException | IllegalArgumentException e) {
            throw new ImportException("an attachment in it is damaged");
        }
    }

    /** Such a value is ciphertext, and must not pass for the password. */
    private static void checkPlain(XmlPart value) {
        if (value.isMarked("Protected") && !value.text().isEmpty()) {
            throw new ImportException("its values are still encrypted; in KeePass, export it as KeePass XML (2.x)");
        }
    }
}
