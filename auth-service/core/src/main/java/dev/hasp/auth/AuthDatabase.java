package dev.hasp.auth;

import dev.hasp.service.database.Database;
import dev.hasp.service.keys.KeyPurpose;
import dev.hasp.service.startup.ServiceDefinition;
import io.vertx.sqlclient.Pool;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import java.util.Set;
import org.hibernate.reactive.mutiny.Mutiny;

/** The schema {@code auth}. */
@Singleton
public class AuthDatabase extends Database {
    public static final ServiceDefinition SERVICE = new ServiceDefinition(
            "auth",
            Set.of(KeyPurpose.SESSIONS, KeyPurpose.CODES, KeyPurpose.DEVICES, KeyPurpose.FACTORS, KeyPurpose.OUTBOX));

    AuthDatabase(Pool pool, Provider<Mutiny.SessionFactory> mapper) {
        super(pool, mapper, SERVICE);
    }
}
