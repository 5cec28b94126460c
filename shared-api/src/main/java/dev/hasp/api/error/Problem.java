package dev.hasp.api.error;

/**
 * An RFC 9457 problem document.
 *
 * @param detail the cause, for a person; its wording may change
 * @param code an {@link ErrorCode}, for a program; it never changes
 */
public record Problem(String type, String title, int status, String detail, String code) {
    public static final String MEDIA_TYPE = "application/problem+json";
}
