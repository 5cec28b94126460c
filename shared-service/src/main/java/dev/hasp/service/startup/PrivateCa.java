package dev.hasp.service.startup;

import dev.hasp.crypto.file.TrustedCertificates;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.util.List;

/**
 * Certificates to trust beside the JVM's own. They go into the JVM's default trust store, which the clients for MongoDB,
 * Kafka, SMTP, HTTP and JDBC honour. The reactive PostgreSQL driver does not, so {@link DatabaseSetup} gives it a copy.
 */
public record PrivateCa(List<Certificate> certificates) {
    /** PKCS #12 wants one. It guards nothing, as the store holds only public certificates. */
    static final String STORE_PASSWORD = "public";

    public static final String ADVICE =
            "If it is from a private authority, name that authority's PEM file in HASP_CA_FILE.";

    public static PrivateCa read(String pemFile) {
        return new PrivateCa(TrustedCertificates.read(pemFile));
    }

    /** Call it before the first connection is made. */
    public void trust() {
        System.setProperty("javax.net.ssl.trustStore", storeWith(certificates).toString());
        System.setProperty("javax.net.ssl.trustStoreType", "PKCS12");
        System.setProperty("javax.net.ssl.trustStorePassword", STORE_PASSWORD);
    }

    /** A temporary PKCS #12 file of these certificates and all that the JVM trusts by now. */
    static Path storeWith(List<Certificate> certificates) {
        try {
            KeyStore store = TrustedCertificates.withTheJvms(certificates);
            Path file = Files.createTempFile("hasp-trust", ".p12");
            file.toFile().deleteOnExit();
            try (OutputStream out = Files.newOutputStream(file)) {
                store.store(out, STORE_PASSWORD.toCharArray());
            }
            return file;
        } catch (IOException | GeneralSecurityException e) {
            throw new StartupException("The trusted certificates cannot be put to use: " + e, e);
        }
    }
}
