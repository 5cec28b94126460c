package dev.hasp.client.item;

import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** How a field's value is shown. This is no enum, because a type that another client wrote must survive an edit. */
public record FieldType(String id) {
    public static final FieldType USERNAME = new FieldType("username");
    public static final FieldType PASSWORD = new FieldType("password");
    public static final FieldType URL = new FieldType("url");
    public static final FieldType EMAIL = new FieldType("email");
    public static final FieldType DATE = new FieldType("date");
    public static final FieldType MONTH = new FieldType("month");
    public static final FieldType CREDIT = new FieldType("credit");
    public static final FieldType PHONE = new FieldType("phone");
    public static final FieldType PIN = new FieldType("pin");
    public static final FieldType TOTP = new FieldType("totp");
    public static final FieldType NOTE = new FieldType("note");
    public static final FieldType TEXT = new FieldType("text");

    /** The field was stored without a type. It stays so, since Padloc apps then guess one. */
    public static final FieldType UNSPECIFIED = new FieldType("");

    /** The types that every client understands. */
    public static final List<FieldType> KNOWN =
            List.of(USERNAME, PASSWORD, URL, EMAIL, DATE, MONTH, CREDIT, PHONE, PIN, TOTP, NOTE, TEXT);

    private static final List<FieldType> VISIBLE = List.of(USERNAME, URL, EMAIL, DATE, MONTH, PHONE, TEXT);

    public FieldType {
        Objects.requireNonNull(id, "id");
    }

    /** Finds one of the {@link #KNOWN} types by its id, in any case. */
    public static Optional<FieldType> known(String id) {
        return KNOWN.stream().filter(type -> type.id.equalsIgnoreCase(id)).findFirst();
    }

    /** For a field that is given no type: a password, unless its name is a type's. */
    public static FieldType forNewField(String name) {
        return known(name).orElse(PASSWORD);
    }

    /** Whether values are concealed and masked. A note often holds a key, and an unknown type could hold anything. */
    public boolean isSecret() {
        return !VISIBLE.contains(this);
    }

    @Override
    public String toString() {
        return id;
    }
}
