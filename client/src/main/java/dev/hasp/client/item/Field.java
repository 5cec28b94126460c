package dev.hasp.client.item;

import java.util.Objects;

/** One named value of an item. Names need not be unique. */
public record Field(String name, FieldType type, String value, Extras extras) {
    public Field {
        Objects.requireNonNull(name, "name");
        Objects.requireNonNull(type, "type");
        Objects.requireNonNull(value, "value");
        Objects.requireNonNull(extras, "extras");
    }

    public Field(String name, FieldType type, String value) {
        this(name, type, value, Extras.NONE);
    }

    public static Field username(String value) {
        return new Field("Username", FieldType.USERNAME, value);
    }

    public static Field password(String value) {
        return new Field("Password", FieldType.PASSWORD, value);
    }

    public static Field url(String value) {
        return new Field("URL", FieldType.URL, value);
    }

    public static Field notes(String value) {
        return new Field("Notes", FieldType.NOTE, value);
    }

    /** Takes the value as it is. Pass what a person typed through {@code Totp.normalize} first. */
    public static Field totp(String value) {
        return new Field("One-Time Password", FieldType.TOTP, value);
    }

    public Field withValue(String newValue) {
        return new Field(name, type, newValue, extras);
    }

    Field withExtras(Extras newExtras) {
        return new Field(name, type, value, newExtras);
    }

    @Override
    public String toString() {
        return "Field[***]";
    }
}
