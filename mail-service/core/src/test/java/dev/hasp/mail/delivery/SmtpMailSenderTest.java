package dev.hasp.mail.delivery;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.hasp.api.account.EmailAddress;
import dev.hasp.mail.render.RenderedMail;
import dev.hasp.service.outbox.DeliveryException;
import dev.hasp.service.settings.Settings;
import io.micrometer.core.instrument.Metrics;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.vertx.core.Vertx;
import io.vertx.ext.mail.MailConfig;
import io.vertx.ext.mail.StartTLSOptions;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The real mail client, against a server that misbehaves. */
class SmtpMailSenderTest {
    @AutoClose
    private static final Vertx VERTX = Vertx.vertx();

    private static final Duration AMPLE = Duration.ofSeconds(60);
    private static final Duration SHORT = Duration.ofMillis(200);
    private static final UUID ID = UUID.randomUUID();
    private static final RenderedMail MAIL =
            new RenderedMail(new EmailAddress("ada@example.com"), "Code", "123456", "123456");

    private final ScriptedSmtpServer server = new ScriptedSmtpServer(VERTX);
    private final SimpleMeterRegistry metrics = new SimpleMeterRegistry();
    private final AtomicReference<Instant> now = new AtomicReference<>(Instant.EPOCH);
    private final Clock clock = ((InstantSource) now::get).withZone(ZoneOffset.UTC);

    @BeforeEach
    void count() {
        Metrics.addRegistry(metrics);
    }

    @AfterEach
    void stopCounting() {
        Metrics.removeRegistry(metrics);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            greeting | 421 Too many connections                                           | unavailable | pause
            greeting | 554 No service here                                                | unavailable | pause
            EHLO     | 421 Shutting down                                                  | unavailable | pause
            AUTH     | 421 Shutting down                                                  | unavailable | pause
            RCPT     | 421 4.7.0 Slow down                                                | unavailable | pause
            .        | 421 4.3.2 Shutting down                                            | unavailable | pause
            AUTH     | 535 5.7.8 Bad credentials                                          | login       | pause
            AUTH     | 454 4.7.0 Too many logins                                          | login       | pause
            RCPT     | 530 5.7.0 Authentication required                                  | login       | pause
            MAIL     | 550 5.1.0 Not your address                                         | sender      | pause
            MAIL     | 451 4.7.1 Over your rate                                           | sender      | pause
            RCPT     | 553 5.1.8 Domain of the sender does not exist                      | sender      | pause
            RCPT     | 550 5.1.0 <hasp@a.test>: Sender address rejected: User unknown     | sender      | pause
            RCPT     | 550 Sender verify failed                                           | sender      | pause
            .        | 554 5.2.252 SendAsDenied                                           | sender      | pause
            DATA     | 550 5.4.5 Daily user sending limit exceeded                        | sender      | pause
            RCPT     | 554 5.7.1 <unknown[192.0.2.7]>: Client host rejected               | relay       | retry
            RCPT     | 550 relay not permitted                                            | relay       | retry
            RCPT     | 504 5.5.2 <hasp>: Helo command rejected                            | relay       | retry
            RCPT     | 450 4.2.0 Greylisted                                               | deferred    | retry
            DATA     | 451 Local error                                                    | deferred    | retry
            .        | 452 4.3.1 Out of space                                             | deferred    | retry
            .        | what?                                                              | deferred    | retry
            MAIL     | 552 5.3.4 Too large                                                | refused     | give up
            RCPT     | 550 5.1.1 No such mailbox                                          | refused     | give up
            RCPT     | 550 Unknown user                                                   | refused     | give up
            RCPT     | 550 5.1.1 User unknown in relay recipient table                    | refused     | give up
            RCPT     | 550 5.1.1 <a@b.test>: host b.test said: 550 Sender verify failed   | refused     | give up
            RCPT     | 552 5.2.2 Mailbox full                                             | refused     | give up
            DATA     | 554 No valid recipients                                            | refused     | give up
            .        | 554 5.7.1 Looks like spam                                          | refused     | give up
            """)
    void aReplyIsJudgedByItsClassAndItsStage(String stage, String reply, String cause, String then) {
        MailSender sender = sender("smtp://hasp:secret@", AMPLE);
        server.replies.put(stage, reply);

        assertThat(failure(sender).isPermanent()).isEqualTo(then.equals("give up"));
        assertThat(failures(cause)).isOne();

        server.replies.clear();
        if (then.equals("pause")) {
            DeliveryException held = failure(sender);
            assertThat(held).hasMessageContaining("all mail is paused");
            assertThat(held.isPermanent()).isFalse();
            assertThat(failures("held")).isOne();
            assertThat(server.connections).hasValue(1);
            now.set(now.get().plusSeconds(2));
        }
        sender.deliver(ID, MAIL).await().atMost(AMPLE);
    }

    @ParameterizedTest
    @CsvSource({"greeting,silence", "RCPT,drip", ".,silence"})
    void moreHungMailsThanConnectionsAreAllAbortedAndCounted(String stage, String reply) throws InterruptedException {
        MailSender sender = sender("smtp://", SHORT);
        server.replies.put(stage, reply);
        int sent = 0;

        // On a slow machine the deadline can pass before there is a socket.
        for (int round = 0; round < 50 && server.connections.get() <= SendingGate.MAX_CONNECTIONS; round++) {
            List<Throwable> failed = Stream.generate(() -> sender.deliver(ID, MAIL)
                            .subscribeAsCompletionStage()
                            .handle((done, failure) -> failure))
                    .limit(SendingGate.MAX_CONNECTIONS + 1)
                    .toList()
                    .stream()
                    .map(outcome -> outcome.join())
                    .toList();
            assertThat(failed).allSatisfy(failure -> assertThat(failure).hasMessageContaining("does not answer"));
            sent += failed.size();
        }

        assertThat(failures("silent")).isEqualTo(sent);
        assertThat(server.connections).hasValueGreaterThan(SendingGate.MAX_CONNECTIONS);
        assertThat(server.closed.tryAcquire(server.connections.get(), AMPLE.toSeconds(), SECONDS))
                .isTrue();
    }

    @Test
    void aBarredRecipientIsGivenUpOnlyOnceTheServerHasTakenOtherMail() {
        MailSender sender = sender("smtp://", AMPLE);
        sender.deliver(UUID.randomUUID(), MAIL).await().atMost(AMPLE);
        server.replies.put("RCPT", "554 5.7.1 Relay access denied");
        assertThat(failure(sender).isPermanent()).isFalse();
        assertThat(failure(sender).isPermanent()).isFalse();

        server.replies.clear();
        sender.deliver(UUID.randomUUID(), MAIL).await().atMost(AMPLE);
        server.replies.put("RCPT", "554 5.7.1 Relay access denied");

        assertThat(failure(sender).isPermanent()).isTrue();
        assertThat(failures("relay")).isEqualTo(2);
        assertThat(failures("refused")).isOne();
    }

    @Test
    void aSubjectAddsNoHeaderAndATextNoCommand() {
        String text = "one\r\n.\r\nRSET\n.\nRSET";
        RenderedMail odd = new RenderedMail(MAIL.to(), "Acme\r\nBcc: eve@example.com", text, text);

        sender("smtp://", AMPLE).deliver(ID, odd).await().atMost(AMPLE);

        assertThat(server.heard).noneMatch(line -> line.startsWith("Bcc") || line.contains("\n"));
        assertThat(server.heard).containsOnlyOnce(".");
    }

    @Test
    void aServerThatNeverAnswersQuitKeepsNoSocketAndStopsNoMail() throws InterruptedException {
        MailSender sender = sender("smtp://", AMPLE);
        server.replies.put("RCPT", "450 Later");
        for (int i = 0; i < SendingGate.MAX_CONNECTIONS; i++) {
            assertThat(failure(sender)).hasMessageContaining("450 Later");
        }
        server.replies.clear();

        sender.deliver(ID, MAIL).await().atMost(AMPLE);

        assertThat(server.closed.tryAcquire(SendingGate.MAX_CONNECTIONS + 1, AMPLE.toSeconds(), SECONDS))
                .isTrue();
    }

    @Test
    void everyTryNamesThePublicHostAndHasTheSameMessageId() {
        server.replies.put(".", "451 Later");
        assertThat(failure(sender("smtp://", AMPLE))).hasMessageContaining("451 Later");
        server.replies.clear();

        sender("smtp://", AMPLE).deliver(ID, MAIL).await().atMost(AMPLE);

        String id = "Message-ID: <" + ID + "@vault.example.com>";
        assertThat(server.heard)
                .filteredOn(line -> line.matches("(?i)(EHLO|Message-ID).*"))
                .containsExactly("EHLO vault.example.com", id, "EHLO vault.example.com", id);
    }

    @Test
    void aPortThatWaitsForAHandshakeLeadsToSmtps() {
        server.replies.put("greeting", ScriptedSmtpServer.SILENCE);

        assertThat(failure(sender("smtp+starttls://", SHORT))).hasMessageContainingAll("HASP_SMTP_URL", "smtps://");
    }

    @Test
    void aPortThatGreetsInClearLeadsToStartTls() {
        assertThat(failure(sender("smtps://", AMPLE))).hasMessageContainingAll("HASP_SMTP_URL", "smtp+starttls://");
        assertThat(failures("unreachable")).isOne();
    }

    @Test
    void aPortThatDemandsTheUpgradeLeadsToStartTls() {
        server.replies.put("MAIL", "530 5.7.0 Must issue a STARTTLS command first");

        assertThat(failure(sender("smtp://", AMPLE))).hasMessageContainingAll("HASP_SMTP_URL", "smtp+starttls://");
    }

    @ParameterizedTest
    @CsvSource({"smtp://mail,false,DISABLED", "smtp+starttls://mail,false,REQUIRED", "smtps://mail,true,DISABLED"})
    void protectionIsDemandedAndNeverMerelyTried(String url, boolean tls, StartTLSOptions startTls) {
        MailConfig connection = new SmtpMailSender(settings(url, "", ""), VERTX, clock).connection();

        assertThat(connection.isSsl()).isEqualTo(tls);
        assertThat(connection.getStarttls()).isEqualTo(startTls);
    }

    @ParameterizedTest
    @CsvSource({"https://192.0.2.7:8443,[192.0.2.7]", "https://[2001:db8::7],[IPv6:2001:db8::7]"})
    void anAddressIsGivenInEhloAsALiteral(String publicUrl, String name) {
        assertThat(new SmtpMailSender(settings("smtp://mail", "", publicUrl), VERTX, clock)
                        .connection()
                        .getOwnHostname())
                .isEqualTo(name);
    }

    @ParameterizedTest
    @CsvSource({
        "smtps://a%40example.com:p@mail,b@example.com,'',b@example.com",
        "smtps://a%40example.com:p@mail,'',https://example.org,a@example.com",
        "smtps://apikey:p@mail,'',https://example.org/x,hasp@example.org",
        "smtp://mail,'',http://my_host,hasp@localhost",
        "smtp://mail,'','',hasp@localhost"
    })
    void theSenderIsTheSettingElseTheLoginElseThePublicHost(String url, String from, String publicUrl, String sender) {
        assertThat(new SmtpMailSender(settings(url, from, publicUrl), VERTX, clock)
                        .message(ID, MAIL)
                        .getFrom())
                .isEqualTo("Hasp <" + sender + ">");
    }

    private MailSender sender(String urlStart, Duration deadline) {
        return new SmtpMailSender(
                settings(urlStart + "127.0.0.1:" + server.port, "", "https://vault.example.com"),
                VERTX,
                new SendingGate(VERTX, clock, AMPLE),
                deadline);
    }

    private static DeliveryException failure(MailSender sender) {
        return catchThrowableOfType(
                DeliveryException.class, () -> sender.deliver(ID, MAIL).await().indefinitely());
    }

    private int failures(String cause) {
        return (int) metrics.counter("hasp.mail.failures", "cause", cause).count();
    }

    private static Settings settings(String url, String from, String publicUrl) {
        return Settings.read(
                Map.of("HASP_SMTP_URL", url, "HASP_MAIL_FROM", from, "HASP_PUBLIC_URL", publicUrl), warning -> {});
    }
}
