package dev.hasp.service.notice;

import dev.hasp.service.context.VertxContexts;
import dev.hasp.service.database.Database;
import dev.hasp.service.settings.Settings;
import io.micrometer.core.instrument.Metrics;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/**
 * The ways from this process to others. A batch goes to the topic if there is one. It goes through PostgreSQL as well if
 * the topic did not take it, or if a listener asks for that by the name of its connection: a replica of standalone, one
 * that cannot read the topic, or one of the release before.
 */
@Singleton
public class NoticeRoutes {

    /** The property that says that a pooler shares PostgreSQL's sessions, so that nobody can {@code LISTEN}. */
    public static final String SHARED_SESSIONS = "database.shared-sessions";

    public static final String CHANNEL = "hasp_changes";

    /** The {@code application_name} of a listener that needs every notice through PostgreSQL. */
    public static final String DATABASE_LISTENER = "hasp live changes";

    private static final Duration TOPIC_PATIENCE = Duration.ofSeconds(1);

    private static final String NOTIFY = """
            select pg_notify('%s', line) from unnest(cast($1 as text[])) line where $2 or exists (
                select from pg_stat_activity where datname = current_database() and application_name = '%s')
            """.formatted(CHANNEL, DATABASE_LISTENER);

    private final Instance<Database> databases;
    private final Optional<NoticeTopic> topic;
    private final boolean sharedSessions;
    private final boolean throughDatabase;

    NoticeRoutes(
            Instance<Database> databases,
            Instance<NoticeTopic> topics,
            Settings settings,
            @ConfigProperty(name = SHARED_SESSIONS, defaultValue = "false") boolean sharedSessions) {
        this.databases = databases;
        this.topic = topics.stream().findFirst();
        this.sharedSessions = sharedSessions;
        // A server that runs its own PostgreSQL has no replicas.
        this.throughDatabase = settings.database().isPresent() && !sharedSessions;
    }

    public Optional<NoticeTopic> topic() {
        return topic;
    }

    public boolean leadThroughDatabase() {
        return throughDatabase;
    }

    /** Whether there may be other processes that the database's notices cannot reach. */
    public boolean sharesSessions() {
        return sharedSessions;
    }

    boolean leadNowhere() {
        return topic.isEmpty() && !throughDatabase;
    }

    /** Fails if some listener may not get the batch. */
    Uni<Void> send(List<String> lines) {
        if (topic.isEmpty()) {
            return notify(lines, false);
        }
        Uni<Void> published = topic.get().publish(lines).invoke(() -> count("kafka"));
        if (!throughDatabase) {
            return published;
        }
        return VertxContexts.returning(
                        published.ifNoItem().after(TOPIC_PATIENCE).fail())
                .onItemOrFailure()
                .transformToUni((done, failure) -> notify(lines, failure != null));
    }

    /** One statement that writes no row, so it holds up no write. */
    private Uni<Void> notify(List<String> lines, boolean always) {
        return databases
                .iterator()
                .next()
                .statements(sql -> sql.execute(NOTIFY, lines, always))
                .invoke(sent -> {
                    if (sent > 0) {
                        count("database");
                    }
                })
                .replaceWithVoid();
    }

    private static void count(String route) {
        Metrics.counter("hasp.notice.batches", "route", route).increment();
    }
}
