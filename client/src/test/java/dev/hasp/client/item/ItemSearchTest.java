package dev.hasp.client.item;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ItemSearchTest {
    private static final Item ITEM = Item.create(
            new ItemId("a"),
            ItemDraft.of(
                            "Café Straße",
                            Field.username("ada"),
                            Field.password("hunter2"),
                            Field.url("https://x.io"),
                            Field.notes("door"),
                            new Field("API key", FieldType.PASSWORD, "k"))
                    .withTag("Work"),
            Instant.EPOCH,
            "ada");

    @ParameterizedTest
    @CsvSource({
        "cafe STRASSE,false,true", "work ada x.io api,false,true", "ada bob,false,false", "x.i.,false,false",
        "door,false,false", "door,true,true", "hunter2,true,false", "password,true,false"
    })
    void everyWordMustMatchAndNoSecretDoes(String query, boolean inTexts, boolean found) {
        assertThat(new ItemSearch(query, inTexts).test(ITEM)).isEqualTo(found);
    }
}
