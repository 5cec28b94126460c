package dev.hasp.mail.app;

import dev.hasp.api.event.Mail;
import dev.hasp.testkit.Eventually;
import dev.hasp.testkit.SmtpServer;
import dev.hasp.testkit.service.ServiceUnderTest;
import io.quarkus.test.common.QuarkusTestResource;
import java.util.Map;

/** mail-service under test, with a real SMTP server. */
@QuarkusTestResource(MailService.class)
public final class MailService extends ServiceUnderTest {
    static final String PUBLIC_URL = "https://hasp.example.com";

    private final SmtpServer smtp = new SmtpServer();

    public MailService() {
        super(Main.process());
    }

    static SmtpServer smtp() {
        return ((MailService) running()).smtp;
    }

    /** Hands the service a mail, and gives what arrives. */
    static SmtpServer.Received send(Mail mail) {
        int earlier = smtp().mailTo(mail.to().text()).size();
        running().events().deliver(mail);
        return Eventually.get(
                "the mail",
                () -> smtp().mailTo(mail.to().text()).stream().skip(earlier).findFirst());
    }

    @Override
    protected Map<String, String> settings() {
        return Map.of("HASP_SMTP_URL", smtp.start().url(""), "HASP_PUBLIC_URL", PUBLIC_URL);
    }

    @Override
    public void stop() {
        smtp.close();
        super.stop();
    }
}
