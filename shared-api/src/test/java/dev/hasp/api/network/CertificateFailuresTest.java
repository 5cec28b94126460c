package dev.hasp.api.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.security.cert.CertPathBuilderException;
import java.security.cert.CertPathValidatorException;
import java.security.cert.CertPathValidatorException.BasicReason;
import java.security.cert.PKIXReason;
import java.util.List;
import org.junit.jupiter.api.Test;

class CertificateFailuresTest {
    @Test
    void eachOfTheJdksWordsForAnUnknownAuthorityIsKnown() {
        assertThat(List.of(
                        new CertPathBuilderException(),
                        refusal(PKIXReason.NO_TRUST_ANCHOR),
                        refusal(BasicReason.INVALID_SIGNATURE)))
                .allMatch(cause -> CertificateFailures.isUnknownAuthority(new IOException(new IOException(cause))));
    }

    @Test
    void anExpiredCertificateIsAnotherFailure() {
        assertThat(CertificateFailures.isUnknownAuthority(refusal(BasicReason.EXPIRED)))
                .isFalse();
    }

    @Test
    void causesInACircleComeToAnEnd() {
        IOException first = new IOException();
        first.initCause(new IOException(first));

        assertThat(CertificateFailures.isUnknownAuthority(first)).isFalse();
    }

    private static Exception refusal(CertPathValidatorException.Reason reason) {
        return new CertPathValidatorException("refused", null, null, -1, reason);
    }
}
