package dev.hasp.crypto.http;

import static dev.hasp.crypto.Fixtures.RANDOM;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.crypto.HmacKey;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RequestSignatureTest {
    private static final List<String> LINES = List.of("\"@query\": ?x=1", "\"@method\": PUT", "\"@path\": /v1/a%20b");
    private static final String PARAMETERS = ";keyid=\"session\";nonce=\"n\";created=" + Exchange.NOW.getEpochSecond();
    private static final Duration MINUTE = Duration.ofMinutes(1);

    private final Exchange exchange = new Exchange();

    static Set<String> coveredFields() {
        return Exchange.FIELDS.keySet();
    }

    @Test
    void aRequestVerifiesUnderItsKeyAlone() {
        exchange.request.put("x-forwarded-for", "added by a proxy");

        exchange.received().verify(Exchange.KEY);
        assertThat(exchange.received().keyId()).isEqualTo("session");
        Exchange.assertRefused(() -> exchange.received().verify(HmacKey.generate(RANDOM)), "does not match");
    }

    @ParameterizedTest
    @CsvSource({"DELETE, /v1/a%20b, x=1", "PUT, /v1/a b, x=1", "PUT, /v1/a%20b, x=2", "PUT, /v1/a%20b, ''"})
    void anotherMethodPathOrQueryIsRefused(String method, String path, String query) {
        RequestHead altered = new RequestHead(method, path, query, Headers.of(exchange.request));

        Exchange.assertRefused(() -> RequestSignature.read(altered).verify(Exchange.KEY), "does not match");
    }

    @ParameterizedTest
    @MethodSource("coveredFields")
    void aCoveredFieldCannotBeChangedRemovedOrAdded(String name) {
        exchange.request.put(name, "changed");
        assertRefused(exchange.request, "does not match");

        exchange.request.remove(name);
        assertRefused(exchange.request, "absent");

        Exchange bare = new Exchange(Map.of(), RANDOM);
        bare.request.put(name, "added");
        assertRefused(bare.request, "must cover \"" + name);
    }

    @Test
    void aSecondLineOfACoveredFieldIsRefused() {
        Headers headers = name -> name.equals("if-match")
                ? List.of("\"1\"", "*")
                : Headers.of(exchange.request).lines(name);

        Exchange.assertRefused(
                () -> RequestSignature.read(new RequestHead("PUT", "/v1/a%20b", "x=1", headers))
                        .verify(Exchange.KEY),
                "does not match");
    }

    @ParameterizedTest
    @ValueSource(strings = {"created=", "nonce=\"", "keyid=\""})
    void aParameterCannotBeChanged(String start) {
        exchange.request.compute("signature-input", (name, input) -> input.replace(start, start + "1"));

        assertRefused(exchange.request, "does not match");
    }

    @Test
    void anotherSignerMayChooseItsOwnLabelAndOrder() {
        RequestSignature signature = byHand(PARAMETERS + ";alg=\"hmac-sha256\"");

        signature.verify(Exchange.KEY);
        assertThat(signature.keyId()).isEqualTo("session");
    }

    @ParameterizedTest
    @ValueSource(strings = {"@method", "@path", "@query"})
    void aTrueSignatureThatCoversTooLittleIsRefused(String omitted) {
        List<String> lines =
                LINES.stream().filter(line -> !line.contains(omitted)).toList();

        assertRefused(Exchange.signByHand(lines, PARAMETERS), "must cover \"" + omitted);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                ";nonce=\"n\" | created",
                ";created=1 | nonce",
                ";created=1;nonce=\"\" | nonce",
                ";created=\"1\";nonce=\"n\" | created",
                ";created=1;nonce=\"n\";expires=\"1\" | expires",
                ";created=1;nonce=\"n\";alg=\"ed25519\" | alg"
            })
    void missingOrMalformedParametersAreRefused(String parameters, String cause) {
        assertRefused(Exchange.signByHand(LINES, parameters), cause);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"@method\": PUT | listed once",
                "\"@status\": 200 | not supported",
                "\"@path\";req: /v1/a%20b | not supported",
                "\"Accept\": x | lower-case",
                "\"a b\": x | lower-case"
            })
    void aComponentThatIsNotAllowedIsRefused(String line, String cause) {
        assertRefused(
                Exchange.signByHand(
                        Stream.concat(LINES.stream(), Stream.of(line)).toList(), PARAMETERS),
                cause);
    }

    @Test
    void aValueCannotAddALineToTheBase() {
        Exchange.assertRefused(
                () -> new Exchange(Map.of("if-match", "a\n\"@method\": GET"), RANDOM), "printable ASCII");
    }

    @Test
    void aSignatureIsFreshWithinTheToleranceEitherWayUntilItExpires() {
        assertThat(Stream.of(-61, -60, 0, 60, 61)
                        .map(seconds -> exchange.received().isFresh(Exchange.NOW.plusSeconds(seconds), MINUTE)))
                .containsExactly(false, true, true, true, false);
        RequestSignature expiring = byHand(PARAMETERS + ";expires=" + Exchange.NOW.getEpochSecond());
        assertThat(expiring.isFresh(Exchange.NOW, MINUTE)).isTrue();
        assertThat(expiring.isFresh(Exchange.NOW.plusSeconds(1), MINUTE)).isFalse();
        assertThat(byHand(";created=999999999999999").isFresh(Exchange.NOW, MINUTE))
                .isFalse();
        assertThat(byHand(";created=-999999999999999").isFresh(Exchange.NOW, MINUTE))
                .isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"signature", "signature-input"})
    void halfASignatureCountsAsPresentAndIsRefused(String name) {
        exchange.request.remove(name);

        assertThat(RequestSignature.isPresent(Headers.of(exchange.request))).isTrue();
        assertThat(RequestSignature.isPresent(Headers.of(Exchange.FIELDS))).isFalse();
        assertRefused(exchange.request, name + " is missing");
    }

    private static RequestSignature byHand(String parameters) {
        return RequestSignature.read(Exchange.head(Exchange.signByHand(LINES, parameters)));
    }

    private static void assertRefused(Map<String, String> fields, String cause) {
        Exchange.assertRefused(
                () -> RequestSignature.read(Exchange.head(fields)).verify(Exchange.KEY), cause);
    }
}
