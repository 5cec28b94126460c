package dev.hasp.service.startup;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hasp.service.jdbc.Jdbc;
import java.io.IOException;
import java.io.InputStream;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import javax.sql.DataSource;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.callback.BaseCallback;
import org.flywaydb.core.api.callback.Context;
import org.flywaydb.core.api.callback.Event;

/** What is done around each migration, so that the replicas which are serving hardly notice it. */
final class MigrationSetup extends BaseCallback {
    /** Requests queue behind a migration that waits for a table, so this is how long they are held up. */
    private static final int LOCK_MILLIS = 250;

    /** PostgreSQL ends an autovacuum only for someone who has waited a second for its table. */
    private static final int LOCK_MILLIS_PAST_VACUUM = 1_250;

    private final DataSource database;
    private final boolean upgrade;
    private final Consumer<String> notices;
    private final Set<String> prepared = new HashSet<>();
    private int failedTries;

    /** @param upgrade whether the schema was there before, and so may hold data */
    MigrationSetup(DataSource database, boolean upgrade, Consumer<String> notices) {
        this.database = database;
        this.upgrade = upgrade;
        this.notices = notices;
    }

    void countFailedTry() {
        failedTries++;
    }

    @Override
    public boolean supports(Event event, Context context) {
        return event == Event.BEFORE_EACH_MIGRATE || event == Event.AFTER_EACH_MIGRATE;
    }

    /** Both events come inside the migration's transaction, after which a pooler may pass the session on. */
    @Override
    public void handle(Event event, Context context) {
        try {
            Jdbc migration = new Jdbc(context.getConnection());
            if (event == Event.AFTER_EACH_MIGRATE) {
                migration.define("reset search_path");
                return;
            }
            String script = context.getMigrationInfo().getScript();
            if (upgrade && !prepared.contains(script)) {
                prepare(script);
                prepared.add(script);
            }
            // Outside a transaction it builds an index concurrently, and holds up no request however long it waits.
            if (!migration.connection().getAutoCommit()) {
                migration.define(
                        "set local lock_timeout = " + (failedTries % 10 == 9 ? LOCK_MILLIS_PAST_VACUUM : LOCK_MILLIS));
            }
        } catch (SQLException | IOException e) {
            throw new FlywayException(e.getMessage(), e);
        }
    }

    /**
     * A migration cannot be edited once a database has run it. If it turns out slow, a file of its name in {@code db/before}
     * does the slow part first, one statement to a line and outside any transaction.
     */
    private void prepare(String script) throws SQLException, IOException {
        try (InputStream steps = MigrationSetup.class.getClassLoader().getResourceAsStream("db/before/" + script)) {
            if (steps == null) {
                return;
            }
            notices.accept("Preparing the migration " + script + ", which waits for any running backup.");
            try (Jdbc jdbc = new Jdbc(database.getConnection())) {
                for (String step :
                        new String(steps.readAllBytes(), UTF_8).lines().toList()) {
                    jdbc.define(step);
                }
            }
        }
    }
}
