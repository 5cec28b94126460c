package dev.hasp.crypto.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hasp.crypto.HmacKey;
import dev.hasp.crypto.Secret;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.greenbytes.http.sfv.StringItem;
import org.junit.jupiter.api.Test;

/** The values of appendix B.2.5, and the digest of RFC 9530's example. */
class Rfc9421Test {
    private static final HmacKey KEY = new HmacKey(Secret.fromBase64(
            "uzvJfB4u3N0Jy4T7NZ75MDVcr8zSTInedJtkgcu46YW4XByzNJjxBdtjUkdJPBtbmHhIDi6pcl8jsasjlTMtDQ=="));
    private static final Map<String, String> SIGNATURE = Map.of(
            "signature-input",
                    "sig-b25=(\"date\" \"@authority\" \"content-type\");created=1618884473;keyid=\"test-shared-secret\"",
            "signature", "sig-b25=:pxcQw6G3AjtMBQjwo8XzkZf/bws5LelbaMk5rGIGtE8=:");

    @Test
    void signingGivesThePublishedFields() {
        Map<String, Object> parameters = new LinkedHashMap<>();
        parameters.put("created", 1618884473L);
        parameters.put("keyid", "test-shared-secret");
        List<StringItem> covered = Stream.of("date", "@authority", "content-type")
                .map(StringItem::valueOf)
                .toList();

        assertThat(MessageSignature.create("sig-b25", covered, parameters, requestTo("example.com"), KEY)
                        .headers())
                .isEqualTo(SIGNATURE);
    }

    @Test
    void thePublishedSignatureVerifiesForItsRequestAlone() {
        MessageSignature signature = MessageSignature.parse(Headers.of(SIGNATURE));

        signature.verify(requestTo("example.com"), KEY);
        assertThat(signature.created()).isEqualTo("2021-04-20T02:07:53Z");
        assertThatThrownBy(() -> signature.verify(requestTo("example.org"), KEY))
                .isInstanceOf(BadSignatureException.class);
    }

    @Test
    void itCoversTooLittleForHasp() {
        RequestSignature signature = RequestSignature.read(new RequestHead("POST", "/foo", "", Headers.of(SIGNATURE)));

        assertThatThrownBy(() -> signature.verify(KEY)).hasMessage("the signature must cover \"@method\"");
    }

    @Test
    void onlyASha256DigestCounts() {
        byte[] body = "{\"hello\": \"world\"}\n".getBytes(UTF_8);
        String digest = "sha-256=:RK/0qy18MlBSVnWgjwz6lZEWjP/lF5HF9bvEF8FabDg=:";

        assertThat(ContentDigest.of(body)).isEqualTo(digest);
        assertThat(ContentDigest.matches("sha-512=:AAAA:, " + digest, body)).isTrue();
        assertThat(ContentDigest.matches(digest.replace("sha-256", "md5"), body))
                .isFalse();
        assertThat(ContentDigest.matches(digest, new byte[0])).isFalse();
    }

    private static MessageSignature.Components requestTo(String host) {
        Headers headers = Headers.of(
                Map.of("Host", host, "Date", "Tue, 20 Apr 2021 02:07:55 GMT", "Content-Type", "application/json"));
        return RequestSignature.components(new RequestHead("POST", "/foo", "param=Value&Pet=dog", headers));
    }
}
