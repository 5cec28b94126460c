package dev.hasp.service.settings;

import dev.hasp.crypto.Password;
import java.util.List;

/**
 * A PostgreSQL database.
 *
 * @param verifyTls whether the connection uses TLS, checked against the JVM's trust store and the host's name
 */
public record DatabaseUrl(String host, int port, String database, String user, Password password, boolean verifyTls) {

    public static DatabaseUrl parse(String text) {
        ServerUrl url = ServerUrl.parse(text, "postgresql", "postgres");
        if (url.user().isEmpty() || !url.path().matches("[\\w-]+")) {
            throw new IllegalArgumentException(
                    "it must name a user and a database, as in postgresql://user:password@host/hasp");
        }
        if (!List.of("", "sslmode=disable", "sslmode=verify-full").contains(url.query())) {
            throw new IllegalArgumentException("its only option is sslmode, either disable or verify-full");
        }
        return new DatabaseUrl(
                url.host(),
                url.port().orElse(5432),
                url.path(),
                url.user().orElseThrow(),
                url.password().orElse(Password.of("")),
                url.query().equals("sslmode=verify-full"));
    }
}
