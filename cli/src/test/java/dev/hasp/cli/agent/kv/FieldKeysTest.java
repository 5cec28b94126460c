package dev.hasp.cli.agent.kv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hasp.client.item.Field;
import dev.hasp.client.item.FieldType;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FieldKeysTest {

    static ObjectNode json(String text) {
        return (ObjectNode)
                KvJson.parse(text.replace('\'', '"').getBytes(UTF_8)).orElseThrow();
    }

    @Test
    void defaultNamesAreTheUsualKeysInBothDirections() {
        List<Field> login =
                List.of(Field.username("a"), Field.password("b"), Field.url("c"), Field.notes("d"), Field.totp("e"));
        ObjectNode data = json("{'username': 'a', 'password': 'b', 'url': 'c', 'note': 'd', 'totp': 'e'}");

        assertThat(FieldKeys.data(login)).isEqualTo(data);
        assertThat(FieldKeys.fields(List.of(), data)).isEqualTo(login);
    }

    @Test
    void aValueThatIsNoStringComesBackWithAllItsDigitsAndIsConcealed() {
        String text = "{'n':12345678901234567890.10,'s':'5','i':5,'z':null,'o':{'a':[true]}}";
        List<Field> fields = FieldKeys.fields(List.of(), json(text));

        assertThat(new String(KvJson.write(FieldKeys.data(fields)), UTF_8)).isEqualTo(text.replace('\'', '"'));
        assertThat(fields).allMatch(field -> field.type().isSecret());
    }

    @Test
    void textThatAPersonPutsInPlaceOfJsonIsAString() {
        Field port = FieldKeys.fields(List.of(), json("{'port': 1}")).get(0);

        assertThat(FieldKeys.data(List.of(port.withValue("1 or 2")))).isEqualTo(json("{'port': '1 or 2'}"));
    }

    @Test
    void fieldsOfOneNameAreNumberedAndKeepTheirName() {
        List<Field> twins = List.of(Field.url("a"), new Field("url_1", FieldType.TEXT, "b"), Field.url("c"));
        ObjectNode data = FieldKeys.data(twins);

        assertThat(data).isEqualTo(json("{'url_2': 'a', 'url_1': 'b', 'url_3': 'c'}"));
        assertThat(FieldKeys.fields(twins, data)).isEqualTo(twins);
    }

    @Test
    void whateverTheItemHeldAPutReadsBackAsItWasSent() {
        List<String> names =
                List.of("Password", "password", "password_1", "password_2", "URL", "url", "Notes", "x", "");
        var random = new Random(1);
        for (int round = 0; round < 3000; round++) {
            List<Field> before = Stream.generate(
                            () -> new Field(names.get(random.nextInt(names.size())), FieldType.PASSWORD, "old"))
                    .limit(random.nextInt(5))
                    .toList();
            ObjectNode data = KvJson.object();
            names.stream()
                    .filter(name -> random.nextInt(3) == 0)
                    .forEach(name -> data.set(
                            name, json("{'0': 'old', '1': 'new', '2': 7}").get("" + random.nextInt(3))));

            assertThat(FieldKeys.data(FieldKeys.fields(before, data))).isEqualTo(data);
        }
    }
}
