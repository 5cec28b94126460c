package dev.hasp.vault;

import dev.hasp.service.database.Database;
import dev.hasp.service.startup.ServiceDefinition;
import jakarta.inject.Singleton;
import java.util.Set;
import org.hibernate.reactive.mutiny.Mutiny;

/** The schema {@code vault}. */
@Singleton
public class VaultDatabase extends Database {
    public static final ServiceDefinition SERVICE = new ServiceDefinition("vault", Set.of());

    VaultDatabase(Mutiny.SessionFactory sessions) {
        super(sessions, SERVICE);
    }
}
