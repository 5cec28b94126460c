package dev.hasp.api.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.hasp.api.login.Purpose;
import dev.hasp.api.vault.VaultId;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.Secret;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTest {
    record Leaf(
            String name, int count, boolean on, @Nullable String note) {}

    record Options(
            @Nullable String text,
            @Nullable Integer number,
            @Nullable Boolean flag,
            @Nullable Purpose purpose,
            @Nullable Bytes bytes,
            @Nullable Secret secret,
            @Nullable Instant time,
            @Nullable VaultId id,
            @Nullable URI link,
            @Nullable Leaf leaf,
            @Nullable List<Leaf> leaves,
            @Nullable List<String> tags,
            @Nullable Map<String, Integer> counts) {}

    @Test
    void aNullableComponentMayBeAbsentOrNullAndIsNeverWrittenAsNull() {
        Leaf leaf = new Leaf("a", 0, false, null);

        assertThat(Json.writeText(leaf)).isEqualTo(json("{'name':'a','count':0,'on':false}"));
        assertThat(Json.read(Json.write(leaf), Leaf.class)).isEqualTo(leaf);
        assertThat(Json.read(json("{'name':'a','count':0,'on':false,'note':null}"), Leaf.class))
                .isEqualTo(leaf);
    }

    @Test
    void unknownMembersAreIgnored() {
        assertThat(Json.read(json("{'later':[{}],'text':'a'}"), Options.class).text())
                .isEqualTo("a");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'leaf':{'count':1,'on':true}}               | leaf.name
            {'leaf':{'name':null,'count':1,'on':true}}   | leaf.name
            {'leaf':{'name':'a','on':true}}              | leaf.count
            {'leaf':{'name':'a','count':null,'on':true}} | leaf.count
            {'leaves':[{'name':'a','count':1}]}          | leaves[0].on
            {'leaves':[null]}                            | leaves[0]
            {'tags':['a',null]}                          | tags[1]
            """)
    void whatIsMissingIsNamed(String text, String path) {
        assertInvalid(text, path + " is missing");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'text':1}                   | text
            {'text':1.5}                 | text
            {'text':true}                | text
            {'text':['hunter2']}         | text
            {'number':'1'}               | number
            {'number':''}                | number
            {'number':'hunter2'}         | number
            {'number':1.5}               | number
            {'flag':1}                   | flag
            {'flag':'true'}              | flag
            {'purpose':0}                | purpose
            {'purpose':'0'}              | purpose
            {'purpose':'hunter2'}        | purpose
            {'bytes':1234}               | bytes
            {'secret':true}              | secret
            {'id':7}                     | id
            {'link':'hunter2 is no URI'} | link
            {'leaf':'hunter2'}           | leaf
            {'leaf':''}                  | leaf
            {'tags':'hunter2'}           | tags
            {'tags':[1]}                 | tags[0]
            {'counts':{'hunter2':'x'}}   | counts.*
            ['hunter2']                  | the document
            """)
    void aWrongTypeIsNamedButNotQuoted(String text, String path) {
        assertInvalid(text, path + " has the wrong type or an unknown value");
    }

    @Test
    void aRefusedValueGivesItsPathAndItsReason() {
        assertInvalid("{'secret':'hunter2!'}", "secret: the value is not base64");
        assertInvalid("{'id':'hunter2'}", "id: an id must be a lower-case UUID");
        assertInvalid("{'number':99999999999}", "number is out of range");
        assertInvalid("null", "the document is null");
    }

    @Test
    void anIdIsOnlyEverAString() {
        assertInvalid("{'id':{'uuid':'" + new UUID(1, 2) + "'}}", "id has the wrong type or an unknown value");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'hunter2'",
                "'2024-05-01T09:30:00Z'",
                "'2024-05-01T09:30:00.000+01:00'",
                "'2024-05-01T24:00:00.000Z'",
                "'2024-02-30T09:30:00.000Z'",
                "'+999999999-05-01T09:30:00.000Z'",
                "1714555800",
                "{}"
            })
    void aTimeHasOneSpelling(String time) {
        assertInvalid("{'time':" + time + "}", "time: a time must have the form 2024-05-01T09:30:00.000Z");
        assertThatThrownBy(() -> Json.read(json(time), Instant.class)).isInstanceOf(BadJsonException.class);
    }

    @Test
    void aTimeIsWrittenToTheMillisecond() {
        assertThat(Json.writeText(List.of(Instant.EPOCH, Instant.ofEpochSecond(0, 123_999_999))))
                .isEqualTo(json("['1970-01-01T00:00:00.000Z','1970-01-01T00:00:00.123Z']"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                " ",
                "{",
                "hunter2",
                "{'text':hunter2}",
                "{'text':'hunter2",
                "{'text':'a',}",
                "{} {}",
                "{} hunter2",
                "{}]",
                "{'tags':['a',hunter2]}",
                "{/* hunter2 */}"
            })
    void whatIsNotOneJsonValueIsMalformed(String text) {
        assertMalformed(text, "the JSON is malformed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{'text':'a','text':'b'}", "{'hunter2':1,'hunter2':1}", "{'later':{'a':1,'a':2}}"})
    void aNameMayAppearOnce(String text) {
        assertMalformed(text, "a name appears twice");
    }

    @Test
    void aSyntaxErrorGivesItsLine() {
        assertMalformed("{\n\n'text' 1}", "at line 3, column");
    }

    @Test
    void depthIsCappedEvenInsideUnknownMembers() {
        assertThat(Json.read(json(nested(31)), Options.class).text()).isNull();
        assertMalformed(nested(32), "nested too deeply");
        assertMalformed(nested(100_000), "nested too deeply");
    }

    @Test
    void aStringAsLongAsALargeVaultIsReadBack() {
        Leaf large = new Leaf("a".repeat(21_000_000), 0, false, null);

        assertThat(Json.read(Json.write(large), Leaf.class).name().length()).isEqualTo(21_000_000);
    }

    private static String nested(int depth) {
        return "{'later':" + "[".repeat(depth) + "]".repeat(depth) + "}";
    }

    private static void assertInvalid(String text, String message) {
        assertThat(refusalOf(text)).hasMessage(message).matches(refusal -> !refusal.isMalformed(), "is not malformed");
    }

    private static void assertMalformed(String text, String part) {
        assertThat(refusalOf(text)).hasMessageContaining(part).matches(BadJsonException::isMalformed, "is malformed");
    }

    private static BadJsonException refusalOf(String text) {
        BadJsonException refusal =
                catchThrowableOfType(BadJsonException.class, () -> Json.read(json(text), Options.class));
        assertThat(refusal).hasNoCause().hasMessageNotContaining("hunter2");
        return refusal;
    }

    private static String json(String singleQuoted) {
        return singleQuoted.replace('\'', '"');
    }
}
