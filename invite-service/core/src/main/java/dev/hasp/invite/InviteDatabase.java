package dev.hasp.invite;

import dev.hasp.service.database.Database;
import dev.hasp.service.keys.KeyPurpose;
import dev.hasp.service.startup.ServiceDefinition;
import io.vertx.sqlclient.Pool;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import java.util.Set;
import org.hibernate.reactive.mutiny.Mutiny;

/** The schema {@code invite}. */
@Singleton
public class InviteDatabase extends Database {
    public static final ServiceDefinition SERVICE = new ServiceDefinition("invite", Set.of(KeyPurpose.OUTBOX));

    InviteDatabase(Pool pool, Provider<Mutiny.SessionFactory> mapper) {
        super(pool, mapper, SERVICE);
    }
}
