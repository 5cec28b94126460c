package dev.hasp.api.network;

import dev.hasp.api.error.Causes;
import java.security.cert.CertPathBuilderException;
import java.security.cert.CertPathValidatorException;
import java.security.cert.CertPathValidatorException.BasicReason;
import java.security.cert.PKIXReason;

/** Reads the JDK's reasons for refusing a peer's certificate. */
public final class CertificateFailures {
    private CertificateFailures() {}

    /** Whether no trusted authority has signed it. The JDK says so in three ways, by what its trust store holds. */
    public static boolean isUnknownAuthority(Throwable failure) {
        return Causes.of(failure)
                .anyMatch(cause -> cause instanceof CertPathBuilderException
                        || (cause instanceof CertPathValidatorException refusal
                                && (refusal.getReason() == PKIXReason.NO_TRUST_ANCHOR
                                        || refusal.getReason() == BasicReason.INVALID_SIGNATURE)));
    }
}
