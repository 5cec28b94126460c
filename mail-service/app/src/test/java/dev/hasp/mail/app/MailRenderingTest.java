package dev.hasp.mail.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.event.Mail;
import dev.hasp.api.login.OneTimeCode;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.machine.Machines;
import dev.hasp.service.outbox.DeliveryException;
import dev.hasp.testkit.ServerUnderTest;
import dev.hasp.testkit.SmtpServer;
import dev.hasp.testkit.service.ServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Templates are compiled with the application, so they are tested in it. */
@QuarkusTest
class MailRenderingTest extends ServiceTest {
    private static final EmailAddress TO = new EmailAddress("o'neil&co@example.com");
    private static final Instant TIME = Instant.parse("2130-05-01T09:30:00Z");

    @Test
    void aCodeComesWithItsPurposeAndExpiryAndStaysOutOfTheSubject() {
        SmtpServer.Received rendered =
                MailService.send(new Mail.Code(TO, Purpose.LOGIN, new OneTimeCode("012345"), TIME));

        assertThat(List.of(rendered.text(), rendered.html()))
                .allSatisfy(body -> assertThat(body).contains("012345", "log in", "1 May 2130, 09:30 UTC"));
        assertThat(rendered.html()).contains(">012345<");
        assertThat(rendered.subject()).contains("Your Hasp code to log in").doesNotContain("012345");
    }

    @Test
    void valuesAreEscapedInHtmlAndNotInText() {
        assertThat(List.of(new Mail.PasswordChanged(TO, TIME), new Mail.AccountDeleted(TO, TIME)))
                .map(MailService::send)
                .allSatisfy(rendered -> {
                    assertThat(rendered.text())
                            .contains(TO.text(), "1 May 2130", "never asks for your master password")
                            .doesNotContain("<", "{");
                    assertThat(rendered.html())
                            .startsWith("<!DOCTYPE html>")
                            .contains("neil&amp;co@", "1 May 2130")
                            .doesNotContain(TO.text(), "{");
                });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"<b>Ü</b>\r\nBcc: eve@example.com\n\n{mail.to}", "<b>U</b> =?utf-8?q?=0D=0ABcc:_eve?= {mail.to}"
            })
    void aNameStaysTextInAMailAndItsHeaders(String name) {
        SmtpServer.Received mail = MailService.send(invited(name));

        assertThat(mail.subject())
                .contains("invited to join", "<b>", "Bcc:", "{mail.to}")
                .doesNotContain("\r", "\n");
        assertThat(mail.text()).contains("<b>", "{mail.to}").doesNotContain("\nBcc");
        assertThat(mail.html()).contains("&lt;b&gt;").doesNotContain("<b>");
        assertThat(MailService.smtp().mailTo("eve@example.com")).isEmpty();
    }

    @Test
    void anAddressIsOneWordOfTheCommandInTheMail() {
        assertThat(MailService.send(invited("Acme")).text())
                .contains("hasp signup 'o'\\''neil&co@example.com' --server " + MailService.PUBLIC_URL)
                .contains(MailService.PUBLIC_URL + "/?email=o%27neil%26co%40example.com&invite=");
    }

    @Test
    void aMailGoesToTheAddressAsItWasTypedAndFromTheServersHost() {
        SmtpServer.Received mail = MailService.send(new Mail.Test(new EmailAddress("Ingrid.I@Example.com"), TIME));

        assertThat(mail.to()).isEqualTo("Ingrid.I@Example.com");
        assertThat(mail.from()).isEqualTo("Hasp <hasp@hasp.example.com>");
    }

    @Test
    void anExpiredCodeIsGivenUpAndStaysOutOfTheReason() {
        EmailAddress to = new EmailAddress(ServerUnderTest.newAddress());
        Mail code = new Mail.Code(to, Purpose.LOGIN, new OneTimeCode("012345"), clock.instant());
        clock.advance(MOMENT);

        assertThatThrownBy(() -> events.deliver(code))
                .isInstanceOfSatisfying(
                        DeliveryException.class,
                        failure -> assertThat(failure.isPermanent()).isTrue())
                .message()
                .contains("Your Hasp code to log in", "has expired")
                .doesNotContain("012345");
        assertThat(MailService.smtp().mailTo(to.text())).isEmpty();
    }

    @Test
    void aMachineGetsNoMail() {
        EmailAddress machine = Machines.address("ci");

        events.deliver(new Mail.Joined(machine, "Acme"));

        MailService.send(new Mail.Joined(TO, "Acme"));
        assertThat(MailService.smtp().mailTo(machine.text())).isEmpty();
    }

    private static Mail invited(String org) {
        return MailWordingTest.invited(TO, org, false);
    }
}
