package dev.hasp.org;

import dev.hasp.service.database.Database;
import dev.hasp.service.keys.KeyPurpose;
import dev.hasp.service.startup.ServiceDefinition;
import jakarta.inject.Singleton;
import java.util.Set;
import org.hibernate.reactive.mutiny.Mutiny;

/** The schema {@code org}. */
@Singleton
public class OrgDatabase extends Database {
    public static final ServiceDefinition SERVICE = new ServiceDefinition("org", Set.of(KeyPurpose.OUTBOX));

    OrgDatabase(Mutiny.SessionFactory sessions) {
        super(sessions, SERVICE);
    }
}
