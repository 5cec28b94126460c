package dev.hasp.service.settings;

import dev.hasp.api.account.EmailAddress;
import dev.hasp.service.startup.StartupException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Every server setting, parsed. {@code docs/operations.md} describes them. */
public record Settings(
        Optional<SmtpUrl> smtp,
        Optional<EmailAddress> mailFrom,
        Optional<URI> publicUrl,
        Optional<URI> appUrl,
        Optional<DatabaseUrl> database,
        Optional<Path> postgresBin,
        double rateLimitScale,
        Duration blobRetention) {

    /**
     * @param warnings hears of each {@code HASP_} name that is no setting
     * @throws StartupException naming every setting whose value is wrong
     */
    public static Settings read(Map<String, String> environment, Consumer<String> warnings) {
        SettingsReader reader = new SettingsReader(environment);
        Settings settings = new Settings(
                reader.read("HASP_SMTP_URL", SmtpUrl::parse),
                reader.read("HASP_MAIL_FROM", EmailAddress::new),
                reader.read("HASP_PUBLIC_URL", Settings::webAddress),
                reader.read("HASP_APP_URL", Settings::webAddress),
                reader.read("HASP_DATABASE_URL", DatabaseUrl::parse),
                reader.read("HASP_POSTGRES_BIN", Settings::folder),
                reader.read("HASP_RATE_LIMIT_SCALE", Settings::scale).orElse(1.0),
                reader.read("HASP_BLOB_RETENTION_DAYS", Settings::days).orElse(Duration.ofDays(30)));
        reader.finish(warnings);
        return settings;
    }

    private static URI webAddress(String text) {
        ServerUrl url = ServerUrl.parse(text, "http", "https");
        if (url.user().isPresent() || !url.query().isEmpty()) {
            throw new IllegalArgumentException("it must have no user and no query");
        }
        return URI.create(text.replaceAll("/+$", ""));
    }

    private static Path folder(String text) {
        if (!Files.isDirectory(Path.of(text))) {
            throw new IllegalArgumentException("it must name a folder that exists");
        }
        return Path.of(text);
    }

    private static double scale(String text) {
        double scale = text.matches("[0-9]{1,10}(\\.[0-9]{1,6})?") ? Double.parseDouble(text) : 0;
        if (scale < 0.001) {
            throw new IllegalArgumentException("it must be a number of at least 0.001, such as 0.5 or 100");
        }
        return scale;
    }

    private static Duration days(String text) {
        if (!text.matches("[1-9][0-9]{0,3}")) {
            throw new IllegalArgumentException("it must be a whole number from 1 to 9999");
        }
        return Duration.ofDays(Integer.parseInt(text));
    }
}
