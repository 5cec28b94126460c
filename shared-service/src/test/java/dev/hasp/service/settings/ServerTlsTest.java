package dev.hasp.service.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hasp.service.startup.StartupException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ServerTlsTest {
    private static final String EC = "ec -pkeyopt ec_paramgen_curve:P-256";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {EC, "rsa:2048"})
    void aKeyIsTakenInBothOfOpenSslsFormsAndBesideItsCertificate(String kind) throws IOException {
        ServerTls tls = issue("server", kind);
        openssl("pkey -in server.key -traditional -out old.key");
        Path both = Files.writeString(
                folder.resolve("both.pem"), Files.readString(tls.keyFile()) + Files.readString(tls.certificateFile()));

        assertThat(List.of(
                        tls,
                        new ServerTls(tls.certificateFile(), folder.resolve("old.key")),
                        new ServerTls(both, both)))
                .allSatisfy(files -> assertThat(ServerTls.configuration(Optional.of(files), 8443))
                        .containsEntry("quarkus.http.ssl-port", "8443")
                        .containsEntry("quarkus.http.insecure-requests", "disabled")
                        .doesNotContainKey("quarkus.http.port"));
    }

    @Test
    void aKeyThatCouldFinishNoHandshakeStopsTheStart() throws IOException {
        ServerTls tls = issue("server", EC);
        openssl("pkey -in server.key -aes128 -passout pass:secret -out locked.key");
        openssl("pkey -in server.key -traditional -aes128 -passout pass:secret -out old-locked.key");
        Path garbled = Files.writeString(
                folder.resolve("garbled"), "-----BEGIN PRIVATE KEY-----\n!!!!\n-----END PRIVATE KEY-----\n");

        assertThat(List.of(
                        issue("other", EC).keyFile(),
                        folder.resolve("locked.key"),
                        folder.resolve("old-locked.key"),
                        garbled,
                        tls.certificateFile()))
                .allSatisfy(key -> assertThatThrownBy(() ->
                                ServerTls.configuration(Optional.of(new ServerTls(tls.certificateFile(), key)), 1))
                        .isInstanceOf(StartupException.class)
                        .hasMessageStartingWith("HASP_TLS_KEY_FILE is wrong"));
        assertThatThrownBy(new ServerTls(tls.keyFile(), tls.keyFile())::checkKey)
                .hasMessageStartingWith("HASP_TLS_CERT_FILE is wrong");
    }

    @ParameterizedTest
    @ValueSource(strings = {"HASP_TLS_CERT_FILE", "HASP_TLS_KEY_FILE"})
    void oneFileAloneNeverMeansPlainHttp(String name) throws IOException {
        Map<String, String> environment =
                Map.of(name, Files.createFile(folder.resolve("pem")).toString());

        assertThatThrownBy(() -> Settings.read(environment, warning -> {}))
                .hasMessageContainingAll("HASP_TLS_CERT_FILE", "HASP_TLS_KEY_FILE");
    }

    private ServerTls issue(String name, String kind) throws IOException {
        openssl("req -x509 -config /dev/null -subj /CN=%1$s -nodes -newkey %2$s -keyout %1$s.key -out %1$s.crt"
                .formatted(name, kind));
        return new ServerTls(folder.resolve(name + ".crt"), folder.resolve(name + ".key"));
    }

    private void openssl(String arguments) throws IOException {
        Process process = new ProcessBuilder(("openssl " + arguments).split(" "))
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.onExit().join().exitValue()).as(output).isZero();
    }
}
