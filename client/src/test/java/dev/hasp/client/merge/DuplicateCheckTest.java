package dev.hasp.client.merge;

import static dev.hasp.client.merge.VaultFixtures.put;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.hasp.client.error.DuplicateItemException;
import dev.hasp.client.item.Field;
import dev.hasp.client.item.Item;
import dev.hasp.client.item.ItemCollection;
import dev.hasp.client.item.ItemDraft;
import dev.hasp.client.item.ItemId;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class DuplicateCheckTest {
    private final WriteCheck check = new DuplicateCheck();
    private final ItemCollection bank = put(ItemCollection.EMPTY, "first", "Bank");

    @Test
    void aNewItemOrARenameMayNotTakeANameInAnyCase() {
        ItemCollection withShop = put(bank, "second", "Shop");

        assertRefused(bank, put(bank, "second", "bank "));
        assertRefused(withShop, put(withShop, "second", "BANK"));
    }

    @Test
    void anotherUsernameMakesAnotherItemUntilItIsRemoved() {
        ItemCollection two = withSecond(bank, Field.username("ada"));

        assertThat(check.passed(bank, two)).isSameAs(two);
        assertRefused(two, withSecond(two));
    }

    @Test
    void itemsThatAreAlikeAlreadyCanStillBeEdited() {
        ItemCollection twins = withSecond(bank);
        ItemCollection edited = withSecond(twins, Field.password("new"));

        assertThat(check.passed(twins, edited)).isSameAs(edited);
    }

    private static ItemCollection withSecond(ItemCollection vault, Field... fields) {
        return vault.with(Item.create(new ItemId("second"), ItemDraft.of("Bank", fields), Instant.EPOCH, "ada"));
    }

    private void assertRefused(ItemCollection stored, ItemCollection changed) {
        assertThatExceptionOfType(DuplicateItemException.class)
                .isThrownBy(() -> check.passed(stored, changed))
                .satisfies(refusal -> assertThat(refusal.existingId()).isEqualTo("first"));
    }
}
