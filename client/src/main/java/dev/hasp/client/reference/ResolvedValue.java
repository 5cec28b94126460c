package dev.hasp.client.reference;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hasp.client.item.Field;
import dev.hasp.client.item.FieldType;
import dev.hasp.client.totp.Totp;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.time.Instant;
import java.util.Base64;
import java.util.regex.Pattern;

/**
 * What a reference yields.
 *
 * @param type of the field that it came from. An attachment counts as a note, and so as a secret
 * @param plain the field's value, its one-time code, or the attachment's text. For a binary attachment it is base64 already
 */
public record ResolvedValue(FieldType type, String plain, ValueEncoding encoding, int indent) {
    /** Each that YAML 1.1 knows, or what follows one could pass for a key. An empty line needs no indentation. */
    private static final Pattern LINE_BREAK = Pattern.compile("[\\n\\r\\x85\\x{2028}\\x{2029}]++(?!\\z)");

    static ResolvedValue of(Reference reference, Field field, Instant now) {
        String plain = reference.attribute() == Reference.Attribute.OTP ? code(reference, field, now) : field.value();
        return new ResolvedValue(field.type(), plain, reference.encoding(), reference.indent());
    }

    static ResolvedValue ofAttachment(Reference reference, byte[] content) {
        try {
            String text = UTF_8.newDecoder().decode(ByteBuffer.wrap(content)).toString();
            if (text.indexOf(0) < 0) {
                // Within another text a byte-order mark would be part of the value. Base64 gives the file back as it
                // is.
                String plain = reference.encoding() == ValueEncoding.BASE64 ? text : text.replaceFirst("^\uFEFF+", "");
                return new ResolvedValue(FieldType.NOTE, plain, reference.encoding(), reference.indent());
            }
        } catch (CharacterCodingException binary) {
            // As with a NUL, only base64 can carry it.
        }
        if (reference.encoding() != ValueEncoding.BASE64) {
            throw new ReferenceException(
                    ReferenceException.Reason.NOT_TEXT,
                    reference.toString(),
                    "the attachment is not UTF-8 text. Add ?encode=base64, or save it as a file");
        }
        return new ResolvedValue(FieldType.NOTE, Base64.getEncoder().encodeToString(content), ValueEncoding.NONE, 0);
    }

    /** What takes the reference's place. */
    public String text() {
        String encoded = encoding.apply(plain);
        return indent == 0 ? encoded : LINE_BREAK.matcher(encoded).replaceAll("$0" + " ".repeat(indent));
    }

    private static String code(Reference reference, Field field, Instant now) {
        // Many a password would pass for base32, and give a code that no site takes.
        String reason = "the field's type is not totp";
        if (field.type().equals(FieldType.TOTP)) {
            try {
                return Totp.code(field.value(), now).digits();
            } catch (IllegalArgumentException e) {
                reason = String.valueOf(e.getMessage());
            }
        }
        throw new ReferenceException(
                ReferenceException.Reason.NOT_FOUND, reference.toString(), "it gives no code (" + reason + ")");
    }

    @Override
    public String toString() {
        return "ResolvedValue[***]";
    }
}
