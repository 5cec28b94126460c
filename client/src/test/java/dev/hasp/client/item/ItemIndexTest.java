package dev.hasp.client.item;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ItemIndexTest {
    private static final List<Item> ITEMS = List.of(
            item("abcdef01", "Café"),
            item("abcdef02", " CAFE\u0301"),
            item("abc", "abcdef01"),
            item("123456", "123456"),
            item("12345678", "twin"),
            item("t2", "twin"),
            item("empty", ""));

    @Test
    void theIndexFindsWhatTheRuleFindsAmongAllItems() {
        ItemCollection indexed = ItemCollection.of(ITEMS, Extras.NONE);
        Stream.concat(
                        ITEMS.stream().flatMap(item -> Stream.of(item.id().value(), item.name())),
                        Stream.of("café", "abcdef", "abcde", "abcdef0", "1234567", "TWIN", "missing"))
                .map(ItemQuery::of)
                .forEach(query -> assertThat(indexed.matching(query))
                        .as(query.nameOrId())
                        .containsExactlyInAnyOrderElementsOf(query.matches(ITEMS, item -> item)));
    }

    @Test
    void onlyNamesakesAreLookedThrough() {
        assertThat(new ItemIndex(ITEMS).candidates("twin")).hasSize(2);
    }

    private static Item item(String id, String name) {
        return Item.create(new ItemId(id), ItemDraft.of(name), Instant.EPOCH, "ada");
    }
}
