package dev.hasp.crypto.http;

import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.HmacKey;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.greenbytes.http.sfv.InnerList;
import org.greenbytes.http.sfv.IntegerItem;
import org.greenbytes.http.sfv.Item;
import org.greenbytes.http.sfv.ListElement;
import org.greenbytes.http.sfv.Parameters;
import org.greenbytes.http.sfv.StringItem;

/** One RFC 9421 signature, with no opinion on what it should cover. */
record MessageSignature(String label, InnerList input, Bytes value) {
    static final String LABEL = "hasp";
    static final String SIGNATURE = "signature";
    static final String SIGNATURE_INPUT = "signature-input";

    private static final String ALGORITHM = "hmac-sha256";
    private static final Pattern COMPONENT_NAME = Pattern.compile("@?[a-z0-9!#$%&'*+.^_`|~-]+");

    /** Gives a covered component's value, or nothing if the message lacks it. */
    @FunctionalInterface
    interface Components {
        Optional<String> valueOf(StringItem identifier);
    }

    static MessageSignature create(
            String label, List<StringItem> covered, Map<String, Object> parameters, Components message, HmacKey key) {
        InnerList input = InnerList.valueOf(List.<Item<?>>copyOf(covered)).withParams(Parameters.valueOf(parameters));
        return new MessageSignature(label, input, key.sign(base(input, message)));
    }

    /** Takes the only signature, or else the one labelled {@code hasp}. */
    static MessageSignature parse(Headers headers) {
        Map<String, ListElement<?>> inputs = dictionary(headers, SIGNATURE_INPUT);
        String label = inputs.size() == 1 ? inputs.keySet().iterator().next() : LABEL;
        if (!(inputs.get(label) instanceof InnerList input)) {
            throw new BadSignatureException("signature-input must hold one list of components");
        }
        Bytes value = StructuredFields.bytes(dictionary(headers, SIGNATURE).get(label))
                .orElseThrow(() -> new BadSignatureException("signature holds no bytes under signature-input's label"));
        MessageSignature signature = new MessageSignature(label, input, value);
        if (input.getParams().containsKey("alg") && !signature.text("alg").equals(ALGORITHM)) {
            throw new BadSignatureException("the signature's alg must be " + ALGORITHM);
        }
        return signature;
    }

    void requireCovers(List<StringItem> required) {
        List<String> covered = input.get().stream().map(Item::serialize).toList();
        for (StringItem component : required) {
            if (!covered.contains(component.serialize())) {
                throw new BadSignatureException("the signature must cover " + component.serialize());
            }
        }
    }

    void verify(Components message, HmacKey key) {
        if (!key.verifies(base(input, message), value)) {
            throw new BadSignatureException("the signature does not match the message");
        }
    }

    String text(String parameter) {
        if (input.getParams().get(parameter) instanceof StringItem item
                && !item.get().isEmpty()) {
            return item.get();
        }
        throw new BadSignatureException("the signature must have the string parameter " + parameter);
    }

    Optional<Instant> time(String parameter) {
        if (!input.getParams().containsKey(parameter)) {
            return Optional.empty();
        }
        if (input.getParams().get(parameter) instanceof IntegerItem item) {
            return Optional.of(Instant.ofEpochSecond(item.get()));
        }
        throw new BadSignatureException("the signature's parameter " + parameter + " must be an integer");
    }

    Instant created() {
        return time("created")
                .orElseThrow(() -> new BadSignatureException("the signature must have the integer parameter created"));
    }

    String serializedValue() {
        return StructuredFields.serialize(value);
    }

    Map<String, String> headers() {
        return Map.of(SIGNATURE_INPUT, label + "=" + input.serialize(), SIGNATURE, label + "=" + serializedValue());
    }

    private static Map<String, ListElement<?>> dictionary(Headers headers, String name) {
        String field = headers.value(name).orElseThrow(() -> new BadSignatureException(name + " is missing"));
        return StructuredFields.dictionary(field)
                .orElseThrow(() -> new BadSignatureException(name + " is not a structured-field dictionary"));
    }

    /** The signature base of section 2.5. */
    private static Bytes base(InnerList input, Components message) {
        StringBuilder base = new StringBuilder();
        Set<String> seen = new HashSet<>();
        for (Item<?> item : input.get()) {
            String name = item.serialize();
            if (!(item instanceof StringItem identifier) || !seen.add(name)) {
                throw new BadSignatureException("each covered component must be a string, listed once");
            }
            if (!COMPONENT_NAME.matcher(identifier.get()).matches()) {
                throw new BadSignatureException("each covered component must be a lower-case field name");
            }
            String value = message.valueOf(identifier)
                    .orElseThrow(() ->
                            new BadSignatureException("the covered component " + name + " is absent or not supported"));
            if (!value.chars().allMatch(c -> c == '\t' || (c >= ' ' && c <= '~'))) {
                throw new BadSignatureException("the covered component " + name + " is not printable ASCII");
            }
            base.append(name).append(": ").append(value).append('\n');
        }
        return Bytes.utf8(
                base.append("\"@signature-params\": ").append(input.serialize()).toString());
    }
}
