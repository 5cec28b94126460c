package dev.hasp.service.jdbc;

import dev.hasp.api.event.Event;
import dev.hasp.api.json.Json;
import dev.hasp.service.keys.KeyRing;
import java.sql.SQLException;
import java.util.Optional;
import java.util.UUID;

/** A service's outbox, seen from outside the service. */
public record OutboxRows(Jdbc jdbc, String table) {
    /** Some events, and why the newest of them has not left. */
    public record Backlog(long events, String newestFailure) {}

    /** Those that have failed or are late, and will be tried again. */
    public Optional<Backlog> heldUp() throws SQLException {
        return backlog("due_at is not null and (failure is not null or created_at < now() - interval '5 minutes')");
    }

    public Optional<Backlog> givenUpLately() throws SQLException {
        return backlog("due_at is null and created_at > now() - interval '4 days'");
    }

    /** It is due at once, whatever the service's clock says. */
    public void add(UUID id, Event event, KeyRing keys) throws SQLException {
        jdbc.execute(
                "insert into " + table + " (id, event, created_at, due_at, trace) values (?, ?, now(), 'epoch', '')",
                id,
                keys.seal(id.toString(), Json.write(event)));
    }

    /** Nothing once the event has left, and an empty text until an attempt has failed. */
    public Optional<String> failureOf(UUID id) throws SQLException {
        return jdbc.texts("select coalesce(failure, '') from " + table + " where id = ?", id).stream()
                .findFirst();
    }

    public void remove(UUID id) throws SQLException {
        jdbc.execute("delete from " + table + " where id = ?", id);
    }

    private Optional<Backlog> backlog(String condition) throws SQLException {
        String query = "select count(*) over (), coalesce(failure, 'not tried yet') from " + table + " where "
                + condition + " order by failure is null, created_at desc limit 1";
        return jdbc.list(row -> new Backlog(row.getLong(1), row.getString(2)), query).stream()
                .findFirst();
    }
}
