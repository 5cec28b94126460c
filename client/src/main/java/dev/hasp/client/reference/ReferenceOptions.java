package dev.hasp.client.reference;

import dev.hasp.client.reference.Reference.Attribute;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What follows the {@code ?} of a reference. */
record ReferenceOptions(Attribute attribute, ValueEncoding encoding, int indent) {
    static final ReferenceOptions NONE = new ReferenceOptions(Attribute.VALUE, ValueEncoding.NONE, 0);

    /** An option that is passed over would put in another value than was meant, such as the secret behind a code. */
    static ReferenceOptions parse(String options, String reference) {
        Attribute attribute = Attribute.VALUE;
        ValueEncoding encoding = ValueEncoding.NONE;
        int indent = 0;
        Set<String> given = new HashSet<>();
        for (String option : options.split("&", -1)) {
            if (!given.add(option.split("=", 2)[0])) {
                throw refusal(reference);
            }
            switch (option) {
                case "attribute=otp" -> attribute = Attribute.OTP;
                case "attribute=content" -> attribute = Attribute.CONTENT;
                case "encode=url" -> encoding = ValueEncoding.URL;
                case "encode=json" -> encoding = ValueEncoding.JSON;
                case "encode=base64" -> encoding = ValueEncoding.BASE64;
                default -> indent = indent(option, reference);
            }
        }
        return new ReferenceOptions(attribute, encoding, indent);
    }

    private static int indent(String option, String reference) {
        if (!option.matches("indent=[1-9][0-9]?")) {
            throw refusal(reference);
        }
        return Integer.parseInt(option.substring("indent=".length()));
    }

    private static ReferenceException refusal(String reference) {
        return new ReferenceException(
                ReferenceException.Reason.MALFORMED,
                reference,
                "its options can be attribute=otp or content, encode=url, json or base64, and indent=1 to 99, each"
                        + " once. Write %3F for a ? in a name, and put a reference in {{ }} if a ? follows it");
    }

    /** With the {@code ?}, or empty. */
    String suffix() {
        String options = Stream.of(
                        attribute == Attribute.VALUE ? "" : attribute.option(),
                        encoding == ValueEncoding.NONE ? "" : encoding.option(),
                        indent == 0 ? "" : "indent=" + indent)
                .filter(option -> !option.isEmpty())
                .collect(Collectors.joining("&"));
        return options.isEmpty() ? "" : "?" + options;
    }
}
