package dev.hasp.client.importer;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The CSV exports that are recognised, the most specific first. Columns go by {@link CsvHeader#keys}. */
enum CsvFormat implements Columns {
    HASP("Hasp", "name password haspfields"),
    HASP_SPREADSHEET("Hasp spreadsheet", "name password haspfieldsforspreadsheet"),
    BITWARDEN("Bitwarden", "name loginusername loginpassword"),
    LASTPASS("LastPass", "name url username password extra"),
    KEEPASS("KeePassX", "group title username password"),
    PADLOC("Padloc", "name tags"),
    ONE_PASSWORD("1Password", "title username password"),
    FIREFOX("Firefox", "url username password httprealm"),
    CHROME("Chrome", "name url username password");

    private final String product;
    private final String required;

    CsvFormat(String product, String required) {
        this.product = product;
        this.required = required;
    }

    static Optional<CsvFormat> detect(List<String> keys) {
        return Stream.of(values())
                .filter(format -> keys.containsAll(List.of(format.required.split(" ", -1))))
                .findFirst();
    }

    @Override
    public String label() {
        return product + " CSV";
    }

    /** Chrome leaves out the last cell of an entry that has no note. */
    @Override
    public boolean mayOmitLast(String key) {
        return this == CHROME && key.equals("note");
    }

    /** Padloc names a column after each field, so two may differ in case alone, or be called "Name" or "Tags". */
    @Override
    public boolean mayRepeat(String key) {
        return this == PADLOC || key.isEmpty() || (!isHasps(this) && roleOf(key).isEmpty());
    }

    static boolean isHasps(Columns format) {
        return format.equals(HASP) || format.equals(HASP_SPREADSHEET);
    }

    @Override
    public Optional<ColumnRole> roleOf(String key) {
        return Optional.ofNullable(ownRole(key)).or(() -> Optional.ofNullable(sharedRole(key)));
    }

    private @Nullable ColumnRole ownRole(String key) {
        return switch (this) {
            case BITWARDEN ->
                switch (key) {
                    case "loginusername" -> ColumnRole.USERNAME;
                    case "loginpassword" -> ColumnRole.PASSWORD;
                    case "loginuri" -> ColumnRole.BITWARDEN_URLS;
                    case "logintotp" -> ColumnRole.TOTP;
                    case "fields" -> ColumnRole.BITWARDEN_FIELDS;
                    case "folder" -> ColumnRole.FOLDER;
                    case "collections" -> ColumnRole.COMMA_SEPARATED_TAGS;
                    case "favorite", "type", "reprompt", "archiveddate" -> ColumnRole.BOOKKEEPING;
                    default -> null;
                };
            case LASTPASS ->
                switch (key) {
                    case "url" -> ColumnRole.LASTPASS_URL;
                    case "extra" -> ColumnRole.NOTES;
                    case "grouping" -> ColumnRole.LASTPASS_FOLDER;
                    case "fav" -> ColumnRole.BOOKKEEPING;
                    default -> null;
                };
            case KEEPASS ->
                switch (key) {
                    case "title" -> ColumnRole.NAME;
                    case "group" -> ColumnRole.KEEPASS_GROUP;
                    case "icon", "lastmodified", "created" -> ColumnRole.BOOKKEEPING;
                    default -> null;
                };
            case ONE_PASSWORD ->
                switch (key) {
                    case "title" -> ColumnRole.NAME;
                    case "website" -> ColumnRole.URL;
                    case "tags" -> ColumnRole.TAGS;
                    case "favorite", "archived" -> ColumnRole.BOOKKEEPING;
                    default -> null;
                };
            case FIREFOX ->
                switch (key) {
                    case "formactionorigin", "guid", "timecreated", "timelastused", "timepasswordchanged" ->
                        ColumnRole.BOOKKEEPING;
                    default -> null;
                };
            case PADLOC ->
                switch (key) {
                    case "tags" -> ColumnRole.COMMA_SEPARATED_TAGS;
                    case "onetimepassword", "otp" -> ColumnRole.TOTP;
                    default -> null;
                };
            case CHROME, HASP, HASP_SPREADSHEET -> null;
        };
    }

    private @Nullable ColumnRole sharedRole(String key) {
        return switch (key) {
            case "name" -> this == KEEPASS || this == ONE_PASSWORD ? null : ColumnRole.NAME;
            case "username" -> this == BITWARDEN ? null : ColumnRole.USERNAME;
            case "password" -> this == BITWARDEN ? null : ColumnRole.PASSWORD;
            case "url" -> ColumnRole.URL;
            case "note", "notes" -> ColumnRole.NOTES;
            case "totp", "otpauth" -> ColumnRole.TOTP;
            default -> null;
        };
    }
}
