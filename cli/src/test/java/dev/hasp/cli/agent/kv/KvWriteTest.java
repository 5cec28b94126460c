package dev.hasp.cli.agent.kv;

import static dev.hasp.cli.agent.kv.FieldKeysTest.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hasp.client.item.Extras;
import dev.hasp.client.item.Field;
import dev.hasp.client.item.Item;
import dev.hasp.client.item.ItemCollection;
import dev.hasp.client.item.ItemDraft;
import dev.hasp.client.item.ItemId;
import dev.hasp.client.merge.ThreeWayMerge;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class KvWriteTest {
    private final Random random = new Random(1);
    private Instant now = Instant.parse("2026-01-01T00:00:00Z");
    private ItemCollection items = ItemCollection.EMPTY;

    @Test
    void versionsCountOnThroughAgentsAndPeopleAndEachKeepsItsValue() {
        for (int version = 1; version <= 40; version++) {
            if (version % 7 == 1) {
                put("db", "{'password': '" + version + "'}");
            } else {
                editAsAPerson("" + version);
            }
            KvSecret secret = secret("db");
            assertThat(secret.currentVersion()).isEqualTo(version);
            assertThat(secret.versions())
                    .hasSize(Math.min(version, 11))
                    .allSatisfy(each ->
                            assertThat(secret.data(each)).contains(json("{'password': '" + each.number() + "'}")));
        }
    }

    @Test
    void numbersCountOnWhenPeopleAloneEditMoreOftenThanTheHistoryHolds() {
        add("db");
        for (int version = 1; version <= 40; version++) {
            assertThat(secret("db").currentVersion()).isEqualTo(version);
            editAsAPerson("" + version);
        }
    }

    @Test
    void noNumberRepeatsWhenAClientThatDoesNotCountFillsTheHistory() {
        add("db");
        List<Integer> numbers = new ArrayList<>();
        for (int edit = 0; edit < 40; edit++) {
            numbers.add(secret("db").currentVersion());
            editAsAPerson("" + edit);
            items = items.with(items.items().get(0).withExtras(Extras.NONE));
        }
        int last = secret("db").currentVersion();
        editAsAPerson("counted");
        put("db", "{}");

        assertThat(numbers).startsWith(1, 2, 3).doesNotHaveDuplicates().allMatch(number -> number > 0);
        assertThat(secret("db").currentVersion()).isEqualTo(last + 2);
    }

    @Test
    void anEditFromADeviceThatWasBehindGetsTheNextNumberAndChangesNoOther() {
        put("db", "{'password': '1'}");
        for (int version = 1; version < 20; version += 3) {
            ItemCollection behind = items;
            editAsAPerson("" + (version + 1));
            editAsAPerson("" + (version + 2));
            ItemCollection stored = items;
            items = behind;
            now = now.plusSeconds(1);
            editAsAPerson("" + (version + 3));
            items = ThreeWayMerge.merge(behind, items, stored);

            KvSecret secret = secret("db");
            assertThat(secret.versions())
                    .allSatisfy(each ->
                            assertThat(secret.data(each)).contains(json("{'password': '" + each.number() + "'}")));
        }
    }

    @Test
    void aPutKeepsAKeyThatItOmitsIfAPersonHasChangedItMeanwhile() {
        put("db", "{'password': 'old', 'other': '1'}");
        ItemCollection seen = items;
        editAsAPerson("new");

        items = write("db").put(items, seen, json("{'c': '3'}"), OptionalInt.empty());

        assertThat(secret("db").data(secret("db").version(0).orElseThrow()))
                .contains(json("{'password': 'new', 'c': '3'}"));
    }

    @Test
    void aDeletionSparesWhatCameAfterItAndAPersonsEditButNotAnotherAgents() {
        put("db", "{'password': '1'}");
        ItemCollection seen = items;
        KvWrite deletion = write("db");
        UnaryOperator<ItemCollection> attempt =
                present -> deletion.ifAsSeen(present, seen, same -> deletion.delete(same, Set.of(0), 5));

        items = attempt.apply(seen);
        ItemCollection undeleted = write("db").undelete(items, Set.of(1), number -> seen);
        assertThatThrownBy(() -> attempt.apply(undeleted)).hasMessageContaining("so it stays");
        put("db", "{'password': 'anew'}");
        assertThat(attempt.apply(items)).isSameAs(items);
        assertThat(secret("db").currentVersion()).isEqualTo(2);

        items = seen;
        editAsAPerson("2");
        assertThatThrownBy(() -> attempt.apply(items)).hasMessageContaining("so it stays");

        items = seen;
        put("db", "{'password': '2'}");
        assertThat(attempt.apply(items).items()).isEmpty();
    }

    @Test
    void aPutThatFollowsAnotherAgentsReplacesItWhole() {
        put("db", "{'a': '1'}");
        ItemCollection seen = items;
        put("db", "{'b': '2'}");

        items = write("db").put(items, seen, json("{'c': '3'}"), OptionalInt.empty());

        assertThat(secret("db").data(secret("db").version(0).orElseThrow())).contains(json("{'c': '3'}"));
    }

    @Test
    void aWriteThatIsRepeatedAfterALaterOneDoesNotUndoIt() {
        KvWrite lost = write("db");
        items = lost.put(items, items, json("{'a': '1'}"), OptionalInt.of(0));
        put("db", "{'a': '2'}");

        assertThat(lost.put(items, items, json("{'a': '1'}"), OptionalInt.of(0)))
                .isSameAs(items);
        assertThat(lost.outcome(secret("db")).number()).isOne();
    }

    @Test
    void aDeletedSecretLeavesNoValueInTheVaultAndItsRecordGoesAfterThirtyDays() {
        put("db", "{'password': 'hunter2'}");
        items = write("db").delete(items, Set.of(0), 5);
        assertThat(items.toJson()).asString().doesNotContain("hunter2");
        assertThat(secret("db").isRemoved()).isTrue();

        now = now.plus(Duration.ofDays(31));
        put("other", "{}");

        assertThat(KvSecret.find(items, "db")).isEmpty();
    }

    @Test
    void anUndeleteFailsIfTheHistoryHasOnlyAnotherState() {
        put("db", "{'a': '1'}");
        ItemCollection older = items;
        put("db", "{'a': '2'}");
        items = write("db").delete(items, Set.of(0), 5);

        assertThatThrownBy(() -> write("db").undelete(items, Set.of(2), number -> older))
                .hasMessageContaining("not kept");
    }

    @Test
    void namesThatNoPathCanCarryAreListedByIdAndATieIsRefused() {
        List<String> byId = List.of(add("twin"), add("twin"), add("https://example.com/"), add(""));
        add("app/db");
        add("app/mail/smtp");
        add("my bank");

        assertThat(KvFolders.list(items, "")).hasSize(6).containsAll(byId).contains("app/", "my bank");
        assertThat(KvFolders.list(items, "app/")).containsExactly("db", "mail/");
        assertThat(secret(byId.get(0)).name()).isEqualTo("twin");
        assertThatThrownBy(() -> put("twin", "{}")).hasMessageContaining("2 items");
    }

    @Test
    void oneOfTwoNamesakesIsDeletedAndUndeletedByItsId() {
        add("twin");
        String id = add("twin");
        ItemCollection before = items;
        items = write(id).delete(items, Set.of(0), 5);
        assertThat(KvFolders.list(items, "")).containsExactlyInAnyOrder("twin", id);

        items = write(id).undelete(items, Set.of(1), number -> before);

        assertThat(items.items()).map(Item::name).containsExactly("twin", "twin");
        assertThat(KvRecord.allWithoutItem(items)).isEmpty();
    }

    @Test
    void anUndeleteOfWhatAPersonRemovedIsNoSuccess() {
        assertThatThrownBy(() -> write("db").undelete(items, Set.of(1), number -> items))
                .hasMessageContaining("hasp vault history");
    }

    private String add(String name) {
        Item item = Item.create(ItemId.random(random), ItemDraft.of(name, Field.password("")), now, "ada");
        items = items.with(item);
        return item.id().value();
    }

    private void editAsAPerson(String password) {
        Item item = items.items().get(0);
        items = items.with(item.edit(item.toDraft().withValue("password", password), now, "ada"));
    }

    /** Through the stored form, as another agent would find it. */
    private void put(String name, String data) {
        items = ItemCollection.fromJson(
                write(name).put(items, items, json(data), OptionalInt.empty()).toJson());
    }

    private KvWrite write(String name) {
        return new KvWrite(name, ItemId.random(random), now, "machine");
    }

    private KvSecret secret(String name) {
        return KvSecret.find(items, name).orElseThrow();
    }
}
