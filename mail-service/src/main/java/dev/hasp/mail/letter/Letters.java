package dev.hasp.mail.letter;

import dev.hasp.api.event.Mail;
import dev.hasp.service.settings.Settings;
import io.quarkus.qute.Engine;
import io.quarkus.qute.TemplateInstance;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Picks a mail's subject and its pair of templates in {@code templates/mail}. */
@Singleton
public class Letters {
    private final Engine templates;
    private final String server;

    Letters(Engine templates, Settings settings) {
        this.templates = templates;
        this.server = settings.publicUrl().map(URI::toString).orElse("");
    }

    public Letter write(Mail mail) {
        if (mail instanceof Mail.Code code) {
            String action = switch (code.purpose()) {
                case SIGNUP -> "sign up";
                case LOGIN -> "log in";
            };
            return render(mail, "code", "Your Hasp code to " + action, Map.of("action", action));
        } else if (mail instanceof Mail.PasswordChanged) {
            return render(mail, "password-changed", "Your Hasp master password was changed", Map.of());
        } else if (mail instanceof Mail.AccountDeleted) {
            return render(mail, "account-deleted", "Your Hasp account was deleted", Map.of());
        }
        throw new IllegalArgumentException("no template for " + mail.getClass().getName());
    }

    private Letter render(Mail mail, String template, String subject, Map<String, String> words) {
        UnaryOperator<String> body = suffix -> {
            TemplateInstance page =
                    templates.getTemplate("mail/" + template + suffix).instance();
            words.forEach(page::data);
            return page.data("mail", mail)
                    .data("subject", subject)
                    .data("server", server)
                    .render();
        };
        return new Letter(mail.to(), subject, body.apply(".txt"), body.apply(".html"));
    }
}
