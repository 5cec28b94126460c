package dev.hasp.cli.item;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hasp.client.item.Field;
import dev.hasp.client.item.Item;
import dev.hasp.client.item.ItemDraft;
import dev.hasp.client.item.ItemId;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ItemSelectorTest {
    private static final List<Item> ITEMS = List.of(
            item("aaaaaa11", "Bank", "ada"),
            item("aaaaaa22", "bank", "bob"),
            item("cafe0000", "mail", "ada"),
            item("dddddddd", "mail", "e\u001b[2Jve"));

    @ParameterizedTest
    @CsvSource({"Bank,,aaaaaa11", "BANK,bob,aaaaaa22", "aaaaaa2,,aaaaaa22", "mail,ada,cafe0000"})
    void picksOne(String wanted, String username, String id) {
        assertThat(select(wanted, username).id().value()).isEqualTo(id);
    }

    @Test
    void listsTheCandidatesWithoutControlCharacters() {
        assertThatThrownBy(() -> select("mail", null)).hasMessageContainingAll("cafe0000  ada", "dddddddd  e [2Jve");
    }

    @Test
    void aShortWordIsNoId() {
        assertThatThrownBy(() -> select("cafe", null)).hasMessageContaining("no item");
    }

    private static Item select(String wanted, String username) {
        var selector = new ItemSelector();
        selector.wanted = wanted;
        selector.username = username;
        return selector.select(ITEMS);
    }

    private static Item item(String id, String name, String username) {
        return Item.create(new ItemId(id), ItemDraft.of(name, Field.username(username)), Instant.EPOCH, "");
    }
}
