package dev.hasp.crypto.http;

import static dev.hasp.crypto.Fixtures.RANDOM;
import static dev.hasp.crypto.Fixtures.replaying;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.HmacKey;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tuple;

class GarbageHeadersTest {
    private static final HmacKey OTHER_KEY = HmacKey.generate(RANDOM);

    /** Mostly pieces of the grammar, so that the parser gets past the first character. */
    @Provide
    Arbitrary<String> garbage() {
        Arbitrary<String> pieces = Arbitraries.of(
                "hasp",
                "hasp=",
                "a",
                "=",
                "(",
                ")",
                "\"",
                "\\",
                ";",
                ",",
                " ",
                "\t",
                ":",
                "::",
                ":AA==:",
                ":A:",
                "?",
                "?1",
                "*",
                "-",
                ".",
                "1",
                "1.5",
                "999999999999999",
                "\"@path\"",
                "\"\"",
                ";created",
                ";expires",
                ";keyid",
                ";nonce",
                ";alg",
                ";req",
                "@",
                "%",
                "\n",
                "\u00e9");
        return Arbitraries.frequencyOf(
                Tuple.of(9, pieces.list().ofMaxSize(6).map(list -> String.join("", list))),
                Tuple.of(1, Arbitraries.strings().ofMaxLength(20)));
    }

    @Provide
    Arbitrary<String> fields() {
        return Arbitraries.of("signature", "signature-input");
    }

    @Property(seed = "7", tries = 2000)
    void garbageInPlaceOfAFieldIsOnlyEverABadSignature(
            @ForAll("fields") String name, @ForAll("garbage") String garbage) {
        Exchange exchange = anExchange();
        exchange.request.put(name, garbage);
        exchange.response.put(name, garbage);

        assertBadSignatures(exchange, Exchange.KEY);
        assertThat(ContentDigest.matches("sha-256=" + garbage, Exchange.BODY)).isFalse();
    }

    /** Some splices, such as added spaces, leave a signature valid. Under another key none is. */
    @Property(seed = "8", tries = 5000)
    void garbageSplicedIntoAFieldIsOnlyEverABadSignature(
            @ForAll("fields") String name, @ForAll("garbage") String garbage, @ForAll Random where) {
        Exchange exchange = anExchange();
        for (Map<String, String> message : List.of(exchange.request, exchange.response)) {
            String field = message.get(name);
            int from = where.nextInt(field.length() + 1);
            int to = where.nextBoolean() ? from : field.length();
            message.put(name, field.substring(0, from) + garbage + field.substring(to));
        }

        assertBadSignatures(exchange, OTHER_KEY);
    }

    private static Exchange anExchange() {
        return new Exchange(Exchange.FIELDS, replaying(Bytes.of(new byte[16])));
    }

    private static void assertBadSignatures(Exchange exchange, HmacKey key) {
        ResponseHead response = new ResponseHead(200, Headers.of(exchange.response));

        assertThatThrownBy(() -> {
                    RequestSignature received = exchange.received();
                    received.keyId();
                    ResponseSignature.sign(response, Exchange.BODY, received, key, Exchange.NOW);
                    received.isFresh(Exchange.NOW, Duration.ofMinutes(1));
                    received.verify(key);
                })
                .isInstanceOf(BadSignatureException.class);
        assertThatThrownBy(() -> ResponseSignature.verify(response, Exchange.BODY, exchange.signature, key))
                .isInstanceOf(BadSignatureException.class);
    }
}
