package dev.hasp.client.importer;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The cells in which Bitwarden packs several values without escaping them. */
final class BitwardenCells {
    // An address may hold commas itself, so only one that is followed by a scheme or a host separates.
    private static final Pattern URL_SEPARATOR = Pattern.compile(
            "(?i)\\R|, ?(?=[a-z][a-z0-9+.-]{0,30}://|([a-z0-9.-]{1,253}\\.[a-z]{2,63}|\\d{1,3}(\\.\\d{1,3}){3})([/:,]|$))");
    private static final String NAME_END = ": ";

    private BitwardenCells() {}

    static void addUrls(String cell, Entry entry) {
        URL_SEPARATOR.splitAsStream(cell).forEach(entry::addUrl);
    }

    /** Each line is "name: value". A line without a name continues the value above it. */
    static void addFields(String cell, Entry entry) {
        String name = "";
        List<String> lines = new ArrayList<>();
        for (String line : cell.split("\r?\n", -1)) {
            int end = line.indexOf(NAME_END);
            if (end < 0) {
                lines.add(line);
            } else {
                addField(name, lines, entry);
                name = line.substring(0, end);
                lines = new ArrayList<>(List.of(line.substring(end + NAME_END.length())));
            }
        }
        addField(name, lines, entry);
    }

    private static void addField(String name, List<String> lines, Entry entry) {
        entry.addText(name.isEmpty() ? "Field" : name, String.join("\n", lines));
    }
}
