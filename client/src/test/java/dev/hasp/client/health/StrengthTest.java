package dev.hasp.client.health;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hasp.client.error.WeakPasswordException;
import dev.hasp.client.item.Field;
import dev.hasp.client.item.FieldType;
import dev.hasp.client.item.Item;
import dev.hasp.client.item.ItemDraft;
import dev.hasp.client.item.ItemId;
import dev.hasp.crypto.Password;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StrengthTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "password",
                "P@ssw0rd123!",
                "qwertyuiop1234",
                "Summer2024!",
                "haspHasp1",
                "Zbigniewski1987",
                "zbigniewski@qvortrup.example"
            })
    void aGuessablePasswordIsRefused(String password) {
        assertThatThrownBy(() -> Strength.require(Password.of(password), "zbigniewski@qvortrup.example"))
                .isInstanceOf(WeakPasswordException.class);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "otter lamp quarry violet",
                "x7#Kq9!vLp2@Zr",
                "зелёный чайник 🔑 едет",
                "zbigniewski@qvortrup.example"
            })
    void anUnguessableOneIsStrongInAnyScript(String password) {
        assertThat(Strength.of(password)).isEqualTo(Strength.STRONG);
    }

    /** Without the cap on length, each of these would take the estimator days. */
    @ParameterizedTest
    @ValueSource(strings = {"a", "password", "abc"})
    void lengthAloneIsNoStrength(String repeated) {
        assertThat(Strength.of(repeated.repeat(1_000_000), "x".repeat(1_000_000))
                        .isWeak())
                .isTrue();
    }

    @Test
    void healthFindsWeakPasswordsAndThoseThatItemsShare() {
        Field strong = Field.password("x7#Kq9!vLp2@Zr");
        Field other = Field.password("otter lamp quarry violet");
        List<Item> items = List.of(
                item("a", strong),
                item("b", new Field("API key", FieldType.PASSWORD, strong.value())),
                item("twice", other, other),
                item("card", new Field("PIN", FieldType.PIN, "1234"), Field.password("")),
                item("Qvortrup", Field.password("Qvortrup1")),
                item("old", new Field("password", FieldType.UNSPECIFIED, "123456")));

        HealthReport<Item> report = HealthReport.of(items, item -> item, (done, total) -> {});

        assertThat(report.checked()).isEqualTo(5);
        assertThat(report.weak()).extracting(weak -> weak.use().holder().name()).containsExactly("old", "Qvortrup");
        assertThat(report.reused())
                .containsExactly(List.of(
                        new HealthReport.Use<>(items.get(0), "Password"),
                        new HealthReport.Use<>(items.get(1), "API key")));
    }

    private static Item item(String name, Field... fields) {
        return Item.create(new ItemId(name), ItemDraft.of(name, fields), Instant.EPOCH, "ada");
    }
}
