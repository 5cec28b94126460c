package dev.hasp.client.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.hasp.client.item.Extras;
import dev.hasp.client.item.Field;
import dev.hasp.client.item.FieldType;
import dev.hasp.client.item.Item;
import dev.hasp.client.item.ItemCollection;
import dev.hasp.client.item.ItemDraft;
import dev.hasp.client.item.ItemId;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReferenceTest {
    private static final List<Item> ITEMS = List.of(
            item("db", Field.username("app"), Field.password("one"), new Field("API key", FieldType.PASSWORD, "two")),
            item("twin", Field.password("a")),
            item("twin", Field.password("b")),
            item("Mail", new Field("Secret", FieldType.PASSWORD, "three")),
            item("keys", new Field("a", FieldType.PIN, "1"), new Field("a", FieldType.PIN, "2")));

    @Test
    void namesMayHoldAnyCharacter() {
        Reference reference = Reference.parse("hasp://Acme/My Vault/a%2Fb+c/100%25");

        assertThat(reference).isEqualTo(new Reference("Acme", "My Vault", "a/b+c", "100%"));
        assertThat(Reference.parse(reference.toString())).isEqualTo(reference);
    }

    @ParameterizedTest
    @ValueSource(strings = {"hasp://", "hasp://v/i", "hasp://v//f", "hasp://o/v/i/f/x", "hasp://v/i/9%", "op://v/i/f"})
    void aMalformedReferenceIsRefused(String text) {
        assertFails(ReferenceException.Reason.MALFORMED, () -> Reference.parse(text));
    }

    @ParameterizedTest
    @CsvSource({"db/password,one", "DB/api%20KEY,two", "db/username,app", "mail/password,three"})
    void aFieldIsFoundByNameAndThenByType(String path, String value) {
        assertThat(read(path)).isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource({
        "twin/password,AMBIGUOUS",
        "keys/a,AMBIGUOUS",
        "keys/pin,AMBIGUOUS",
        "d/password,NOT_FOUND",
        "db/pin,NOT_FOUND"
    })
    void nothingIsGuessed(String path, ReferenceException.Reason reason) {
        assertFails(reason, () -> read(path));
    }

    @Test
    void anIdTellsNamesakesApart() {
        assertThat(read(ITEMS.get(2).id().value() + "/password")).isEqualTo("b");
    }

    @Test
    void aTemplateKeepsEveryOtherCharacterAndFillsOnce() {
        String text = "a: \"hasp://v/i/x\"\r\nb={{ hasp://My Vault/i/y z }}{{hasp://v/i/w}} {{ .Helm }} $1\\";

        assertThat(Template.parse(text).fill(reference -> "$0 hasp://v/i/" + reference.field()))
                .isEqualTo("a: \"$0 hasp://v/i/x\"\r\nb=$0 hasp://v/i/y z$0 hasp://v/i/w {{ .Helm }} $1\\");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{{ hasp://v/i/f }", "{{ hasp://v/i/f\n}}", "x=hasp://My Vault/i/f"})
    void aReferenceIsNeverLeftInATemplateUnnoticed(String text) {
        assertFails(ReferenceException.Reason.MALFORMED, () -> Template.parse(text));
    }

    @ParameterizedTest
    @CsvSource({
        "hasp://My Vault/i/f,f",
        "pg://u:{{ hasp://v/i/f }}@host,pg://u:f@host",
        "see hasp://v/i/f,see hasp://v/i/f"
    })
    void aVariableIsOneReferenceOrHoldsThemInBraces(String value, String filled) {
        assertThat(Template.parseVariable(value).fill(Reference::field)).isEqualTo(filled);
    }

    private static String read(String path) {
        Reference reference = Reference.parse("hasp://v/" + path);
        return ReferenceLookup.field(reference, ReferenceLookup.item(reference, ItemCollection.of(ITEMS, Extras.NONE)))
                .value();
    }

    private static void assertFails(ReferenceException.Reason reason, Runnable call) {
        assertThatExceptionOfType(ReferenceException.class)
                .isThrownBy(call::run)
                .satisfies(failure -> assertThat(failure.reason()).isEqualTo(reason));
    }

    private static Item item(String name, Field... fields) {
        return Item.create(ItemId.random(new SecureRandom()), ItemDraft.of(name, fields), Instant.EPOCH, "ada");
    }
}
