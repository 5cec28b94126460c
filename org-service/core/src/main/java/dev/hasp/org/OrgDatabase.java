package dev.hasp.org;

import dev.hasp.service.database.Database;
import dev.hasp.service.keys.KeyPurpose;
import dev.hasp.service.startup.ServiceDefinition;
import io.vertx.sqlclient.Pool;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import java.util.Set;
import org.hibernate.reactive.mutiny.Mutiny;

/** The schema {@code org}. */
@Singleton
public class OrgDatabase extends Database {
    public static final ServiceDefinition SERVICE = new ServiceDefinition("org", Set.of(KeyPurpose.OUTBOX));

    OrgDatabase(Pool pool, Provider<Mutiny.SessionFactory> mapper) {
        super(pool, mapper, SERVICE);
    }
}
