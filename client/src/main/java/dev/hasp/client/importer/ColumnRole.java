package dev.hasp.client.importer;

import dev.hasp.client.item.Field;
import dev.hasp.client.item.FieldType;
import java.util.List;

/** What a cell that is not empty adds to its entry. */
enum ColumnRole {
    NAME,
    USERNAME,
    PASSWORD,
    URL,
    NOTES,
    TOTP,
    FOLDER,
    TAGS,
    TEXT,
    HIDDEN,
    BOOKKEEPING,
    BITWARDEN_URLS,
    BITWARDEN_FIELDS,
    COMMA_SEPARATED_TAGS,
    KEEPASS_GROUP,
    LASTPASS_FOLDER,
    LASTPASS_URL;

    void apply(String column, String value, Entry entry) {
        switch (this) {
            case NAME -> entry.setName(value);
            case USERNAME -> entry.add(Field.username(value));
            case PASSWORD -> entry.add(Field.password(value));
            case URL -> entry.addUrl(value);
            case NOTES -> entry.addNotes(value);
            case TOTP -> entry.addTotp(value);
            case FOLDER -> entry.addTag(value);
            case TAGS -> entry.addTags(value);
            case TEXT -> entry.addText(column, value);
            case HIDDEN -> entry.addCustom(column, FieldType.PASSWORD, value);
            case BOOKKEEPING -> {}
            case BITWARDEN_URLS -> BitwardenCells.addUrls(value, entry);
            case BITWARDEN_FIELDS -> BitwardenCells.addFields(value, entry);
            case COMMA_SEPARATED_TAGS -> List.of(value.split(",", -1)).forEach(entry::addTag);
            case KEEPASS_GROUP -> entry.addTag(value.replaceFirst("^Root(/|$)", ""));
            case LASTPASS_FOLDER -> entry.addTag(value.equals("(none)") ? "" : value.replace('\\', '/'));
            // LastPass writes these in place of an address, for a secure note and for a login without a site.
            case LASTPASS_URL -> entry.addUrl(value.equals("http://sn") || value.equals("http://") ? "" : value);
        }
    }
}
