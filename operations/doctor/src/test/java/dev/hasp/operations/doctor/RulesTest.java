package dev.hasp.operations.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.auth.operations.LastBackup;
import dev.hasp.operations.doctor.Finding.Level;
import dev.hasp.service.settings.NetworkExposure;
import dev.hasp.service.settings.Settings;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RulesTest {
    private static final Instant NOW = Instant.parse("2030-05-01T09:30:00Z");

    @ParameterizedTest
    @CsvSource({
        "0,0,OK,agrees",
        "4,0,OK,agrees",
        "100,120,OK,agrees",
        "5,0,WARNING,5 s ahead",
        "-59,9,WARNING,59 s behind",
        "3600,1,FAILED,3599 s ahead"
    })
    void aClockIsJudgedWithoutTheTimeThatItsAnswerTook(int offset, int took, Level level, String words) {
        Finding found = ClockCheck.of("the database", NOW.plusSeconds(offset), NOW, NOW.plusSeconds(took));

        assertThat(found.level()).isEqualTo(level);
        assertThat(found.message()).contains(words);
    }

    @ParameterizedTest
    @CsvSource({"255,1000,FAILED", "256,1000,WARNING", "1024,10000,OK", "4000,100000,WARNING", "6000,100000,OK"})
    void aDiskIsJudgedByItsRoomAndItsShare(long freeMib, long totalMib, Level level) {
        assertThat(DiskCheck.room("The disk", freeMib << 20, totalMib << 20).level())
                .isEqualTo(level);
    }

    @Test
    void anOpenDataFolderIsNamedAndNoProbeStays(@TempDir Path folder) throws IOException {
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-x---"));

        assertThat(DiskCheck.of(folder)).extracting(Finding::fix).contains("Close it with chmod 700.");
        assertThat(folder).isEmptyDirectory();
    }

    @ParameterizedTest
    @CsvSource({
        "127.0.0.1,false",
        "127.8.9.10,false",
        "localhost,false",
        "::1,false",
        "[::1],false",
        "0.0.0.0,true",
        "::,true",
        "192.0.2.7,true",
        "127.0.0.1.example.com,true",
        "2001:db8::1,true"
    })
    void anAddressThatOthersReachWithoutTlsFailsUnlessThatIsAllowed(String host, boolean exposed) {
        assertThat(portFinding(host, false, false)).isEqualTo(exposed ? Optional.of(Level.FAILED) : Optional.empty());
        assertThat(portFinding(host, false, true)).isEqualTo(exposed ? Optional.of(Level.WARNING) : Optional.empty());
        assertThat(portFinding(host, true, false)).isEmpty();
    }

    private static Optional<Level> portFinding(String host, boolean secured, boolean httpAllowed) {
        return ExposureCheck.ofPort(new NetworkExposure(host, Optional.empty(), secured, httpAllowed))
                .map(Finding::level);
    }

    @ParameterizedTest
    @CsvSource({
        "HASP_SMTP_URL,smtp://ada:hunter2@mail.example.com?tls=false,smtps://mail.example.com",
        "HASP_DATABASE_URL,postgresql://ada:hunter2@db.example.com/hasp?sslmode=disable,postgresql://ada@localhost/hasp",
        "HASP_RATE_LIMIT_SCALE,100,0.5"
    })
    void aRiskyValueIsWarnedOfWithoutItsSecret(String name, String risky, String safe) {
        assertThat(SettingsCheck.of(Settings.read(Map.of(name, risky), warning -> {})))
                .filteredOn(finding -> finding.level() == Level.WARNING)
                .singleElement()
                .asString()
                .contains(name)
                .doesNotContain("hunter2");
        assertThat(SettingsCheck.of(Settings.read(Map.of(name, safe), warning -> {})))
                .extracting(Finding::level)
                .containsOnly(Level.OK);
    }

    @Test
    void aBackupIsFineUntilTheNextIsOverdue() {
        LastBackup last = new LastBackup(Optional.of(NOW.minusSeconds(60)), NOW);

        assertThat(BackupCheck.of(last, NOW).level()).isEqualTo(Level.OK);
        assertThat(BackupCheck.of(last, NOW.plusSeconds(1)).level()).isEqualTo(Level.FAILED);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            AUTH PLAIN failed: 535 5.7.8 Bad credentials          | the user and the password
            Failed to create SSL connection: PKIX path building   | HASP_CA_FILE
            STARTTLS required but not supported by server         | smtp+starttls://
            530 5.7.0 Must issue a STARTTLS command first         | smtp+starttls://
            sender address not accepted: 553 not yours            | HASP_MAIL_FROM to an address
            recipient address not accepted: 554 relay denied      | does not relay
            Connection refused: /127.0.0.1:535                    | the host and the port
            """)
    void aMailsFailureLeadsToItsOwnAdvice(String cause, String advice) {
        assertThat(TestMail.refused("the mail \"A test mail from Hasp\" to tls.auth@example.com was not sent: " + cause)
                        .fix())
                .contains(advice);
    }

    @Test
    void aCheckThatBreaksStopsNoOtherAndCannotSteerTheTerminal() {
        CheckRunner checks = new CheckRunner();
        checks.attempt(CheckTopic.BLOBS, () -> {
            throw new SQLException("gone\n\u001b[2J");
        });
        checks.attempt(CheckTopic.DISK, () -> List.of(CheckTopic.DISK.ok("Fine.")));
        StringWriter out = new StringWriter();

        assertThat(checks.report(false).print(new PrintWriter(out), false)).isEqualTo(1);
        assertThat(out.toString())
                .containsSubsequence("ok ", "Fine.", "failed ", "gone", "Failed: 1.")
                .doesNotContain("\u001b");
    }
}
