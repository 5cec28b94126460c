package dev.hasp.cli.program;

import dev.hasp.client.reference.ReferenceException;

/** The error codes of references that fail, which scripts read. */
public final class ReferenceCodes {
    private ReferenceCodes() {}

    public static String of(ReferenceException failure) {
        return switch (failure.reason()) {
            case MALFORMED -> "bad_reference";
            case NOT_FOUND -> "not_found";
            case AMBIGUOUS -> "ambiguous";
            case NOT_TEXT -> "not_text";
        };
    }
}
