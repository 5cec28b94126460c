package dev.hasp.systemtests.sdk;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.client.ImportResult;
import dev.hasp.client.UnlockedAccount;
import dev.hasp.client.Vault;
import dev.hasp.client.item.Field;
import dev.hasp.client.item.HistoryEntry;
import dev.hasp.client.item.Item;
import dev.hasp.client.item.ItemDraft;
import dev.hasp.client.item.ItemId;
import dev.hasp.testkit.AtOnce;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TwoDevicesTest {
    private final Person ada = Person.withNewAddress();
    private final UnlockedAccount account = ada.signUp();
    private final Vault laptop = account.privateVault();
    private final ItemId bank = laptop.add(Person.draft("bank", "first")).id();
    private final Vault phone = ada.logIn().privateVault();

    @Test
    void eachSeesWhatTheOtherAdded() {
        assertThat(phone.sync()).isFalse();
        laptop.add(Person.draft("mail", "two"));
        phone.add(Person.draft("shop", "three"));

        assertThat(laptop.sync()).isTrue();
        assertThat(laptop.items()).extracting(Item::name).containsExactly("bank", "mail", "shop");
        assertThat(phone.items()).isEqualTo(laptop.items());
    }

    @Test
    void anEditBeatsALaterDeletion() {
        laptop.edit(bank, draft -> draft.withName("edited"));

        assertThat(phone.remove(bank)).isFalse();
        assertThat(account.privateVault().named("edited")).hasSize(1);
    }

    @Test
    void anEditBeatsAnEarlierDeletion() {
        assertThat(laptop.remove(bank)).isTrue();
        phone.edit(bank, draft -> draft.withName("edited"));

        assertThat(account.privateVault().named("edited")).hasSize(1);
    }

    @Test
    void theLosingEditStaysInTheHistory() {
        laptop.edit(bank, draft -> draft.withField(Field.password("laptop")));
        phone.edit(bank, draft -> draft.withField(Field.password("phone")));

        Item stored = account.privateVault().find(bank).orElseThrow();
        assertThat(stored.fields()).containsExactly(Field.password("phone"));
        assertThat(stored.history())
                .flatMap(HistoryEntry::fields)
                .containsExactly(Field.password("laptop"), Field.password("first"));
    }

    @Test
    void oneFileImportedOnBothAtOnceIsThereOnce() {
        List<ItemDraft> file = IntStream.range(0, 50)
                .mapToObj(i -> Person.draft("site", "p" + i))
                .toList();

        List<ImportResult> results = AtOnce.run(2, i -> (i == 0 ? laptop : phone).importItems(file));

        assertThat(results).containsExactlyInAnyOrder(new ImportResult(50, 0), new ImportResult(0, 50));
        assertThat(account.privateVault().named("site")).hasSize(50);
    }

    @Test
    void eightClientsEachAdd25ItemsAtOnceAndAllAreThere() {
        List<Vault> clients =
                Stream.generate(() -> ada.logIn().privateVault()).limit(8).toList();

        List<List<Item>> added = AtOnce.run(
                8,
                client -> IntStream.range(0, 25)
                        .mapToObj(i -> clients.get(client).add(Person.draft(client + "-" + i, "secret")))
                        .toList());

        assertThat(account.privateVault().items())
                .hasSize(201)
                .containsAll(added.stream().flatMap(List::stream).toList());
    }
}
