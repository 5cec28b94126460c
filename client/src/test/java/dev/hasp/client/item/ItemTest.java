package dev.hasp.client.item;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ItemTest {
    private static final Instant NOW = Instant.parse("2030-01-01T00:00:00Z");
    private final Item item =
            Item.create(new ItemId("a"), ItemDraft.of("secret name", Field.password("secret 0")), NOW, "ada");

    @Test
    void anEditPutsTheFormerStateFirstAndTenAreKept() {
        Item edited = item;
        for (int i = 1; i <= 12; i++) {
            edited = edited.edit(edited.toDraft().withField(Field.password("secret " + i)), NOW.plusSeconds(i), "bob");
        }

        assertThat(edited.updatedBy()).isEqualTo("bob");
        assertThat(edited.history()).hasSize(10);
        assertThat(edited.history().get(0).fields()).containsExactly(Field.password("secret 11"));
        assertThat(edited.history().get(0).updated()).isEqualTo(NOW.plusSeconds(11));
        assertThat(edited.history().get(0).created()).isEqualTo(NOW.plusSeconds(12));
        assertThat(edited.history().get(9).fields()).containsExactly(Field.password("secret 2"));
    }

    @Test
    void anEditThatChangesNothingLeavesNoTrace() {
        assertThat(item.edit(item.toDraft(), NOW.plusSeconds(1), "bob")).isEqualTo(item);
    }

    @Test
    void timeAdvancesEvenOnASlowClock() {
        assertThat(item.edit(item.toDraft().withTag("t"), NOW.minusSeconds(5), "bob")
                        .updated())
                .isAfter(NOW);
    }

    @Test
    void aFieldIsFoundByNameBeforeType() {
        Field byType = new Field("Login secret", FieldType.PASSWORD, "1");
        Field byName = new Field("PASSWORD", FieldType.TEXT, "2");

        assertThat(ItemDraft.of("x", byType, byName).field("password")).contains(byName);
        assertThat(ItemDraft.of("x", byType).field("Password")).contains(byType);
        assertThat(ItemDraft.of("x", byType).field("url")).isEmpty();
    }

    @Test
    void aDraftIsDerivedStepByStep() {
        ItemDraft draft = item.toDraft()
                .withName("n")
                .withField(Field.url("u"))
                .withoutField("password")
                .withTag("a")
                .withTag("b")
                .withTag("b")
                .withoutTag("a");

        assertThat(draft).isEqualTo(new ItemDraft("n", List.of(Field.url("u")), List.of("b")));
    }

    @Test
    void nothingPrintsANameOrAValue() {
        Item edited = item.edit(item.toDraft().withTag("secret tag"), NOW, "ada");

        assertThat(List.of(
                                edited,
                                edited.toDraft(),
                                edited.fields(),
                                edited.history(),
                                ItemCollection.EMPTY.with(edited))
                        .toString())
                .doesNotContain("secret", "Password");
    }

    @Test
    void newIdsAreVersion4Uuids() {
        Random random = new Random(1);

        assertThat(Stream.generate(() -> ItemId.random(random).value()).limit(100))
                .doesNotHaveDuplicates()
                .allMatch(id -> id.matches("[0-9a-f]{8}-[0-9a-f]{4}-4[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}"));
    }
}
