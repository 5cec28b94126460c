package dev.hasp.client.error;

import dev.hasp.api.error.Causes;
import dev.hasp.api.error.ErrorCode;
import java.security.cert.CertificateException;
import org.jspecify.annotations.Nullable;

/**
 * The server could not be reached, failed, or sent an error without a signature. Anyone on the network can cause this,
 * so never erase anything because of it. A write may or may not have been made.
 */
public final class NoAnswerException extends HaspException {
    private static final long serialVersionUID = 1L;

    public NoAnswerException(ErrorCode code, String message, @Nullable Throwable cause) {
        super(code, message, cause);
    }

    /** Whether something did answer, with a TLS certificate that is not trusted. Nothing was sent, and waiting will not help. */
    public boolean isCertificateRefused() {
        return Causes.include(this, CertificateException.class);
    }
}
