package dev.hasp.client.importer;

import dev.hasp.client.item.Field;
import java.util.List;

/** What a cell that is not empty adds to its entry. */
@FunctionalInterface
interface ColumnRole {
    ColumnRole NAME = (value, entry) -> entry.setName(value);
    ColumnRole USERNAME = (value, entry) -> entry.add(Field.username(value));
    ColumnRole PASSWORD = (value, entry) -> entry.add(Field.password(value));
    ColumnRole URL = (value, entry) -> entry.addUrl(value);
    // Saving a file on Windows changes the line ends inside its notes too.
    ColumnRole NOTES = (value, entry) -> entry.add(Field.notes(value.replace("\r\n", "\n")));
    ColumnRole TOTP = (value, entry) -> entry.addTotp(value);
    ColumnRole FOLDER = (value, entry) -> entry.addTag(value);
    ColumnRole TAGS = (value, entry) -> List.of(value.split("[,;]", -1)).forEach(entry::addTag);
    ColumnRole BOOKKEEPING = (value, entry) -> {};

    ColumnRole BITWARDEN_URLS = BitwardenCells::addUrls;
    ColumnRole BITWARDEN_FIELDS = BitwardenCells::addFields;
    ColumnRole BITWARDEN_COLLECTIONS =
            (value, entry) -> List.of(value.split(",", -1)).forEach(entry::addTag);
    ColumnRole KEEPASS_GROUP = (value, entry) -> entry.addTag(value.replaceFirst("^Root(/|$)", ""));
    ColumnRole LASTPASS_FOLDER = (value, entry) -> entry.addTag(value.equals("(none)") ? "" : value.replace('\\', '/'));
    // LastPass writes these in place of an address, for a secure note and for a login without a site.
    ColumnRole LASTPASS_URL =
            (value, entry) -> entry.addUrl(value.equals("http://sn") || value.equals("http://") ? "" : value);

    void apply(String value, Entry entry);
}
