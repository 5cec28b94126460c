package dev.hasp.standalone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hasp.service.context.VertxContexts;
import dev.hasp.service.database.DatabaseFailures;
import dev.hasp.service.database.Sql;
import dev.hasp.vault.VaultDatabase;
import io.quarkus.test.junit.QuarkusTest;
import io.smallrye.mutiny.Uni;
import io.vertx.pgclient.PgException;
import jakarta.inject.Inject;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.TimeZone;
import java.util.UUID;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Entities and plain SQL are one unit of work. */
@QuarkusTest
class EntitiesTest extends InApplication {
    @Entity
    @Table(schema = "mapped", name = "notes")
    static class Note {
        @Id
        UUID id = UUID.randomUUID();

        String text = "first";
        Instant writtenAt = Instant.parse("2024-03-31T01:30:00.123456Z");
        Instant readAt;

        @Column(updatable = false)
        long views;
    }

    @Inject
    VertxContexts contexts;

    @Inject
    VaultDatabase database;

    private final Note note = new Note();

    @BeforeEach
    void storeANote() throws SQLException {
        beside("""
                create schema mapped;
                create table mapped.notes (
                    id uuid primary key, text text, written_at timestamptz, read_at timestamptz, views bigint)
                """);
        statements(sql -> sql.entities().insert(note));
    }

    @AfterEach
    void leaveNoTableBehind() throws SQLException {
        beside("drop schema mapped cascade");
    }

    @Test
    void aRowComesBackAsItWasStored() throws SQLException {
        List<Note> listed = statements(
                sql -> sql.entities().list(Note.class, "id = any($1) and text = $2", List.of(note.id), "first"));

        assertThat(stored())
                .usingRecursiveComparison()
                .comparingOnlyFields("id", "text", "writtenAt", "readAt")
                .isEqualTo(note);
        assertThat(listed).extracting(found -> found.writtenAt).containsExactly(note.writtenAt);
        assertThat(controls.rows("mapped.notes where id = ? and written_at = '2024-03-31T01:30:00.123456Z'", note.id))
                .isOne();
    }

    /** The first two read the same on a clock in London, and the third lies before the Gregorian calendar. */
    @Test
    void aMomentIsStoredAsSqlStoresItWhateverTheServersZone() {
        TimeZone usual = TimeZone.getDefault();
        TimeZone.setDefault(TimeZone.getTimeZone("Europe/London"));
        try {
            for (String moment : List.of(
                    "2024-10-27T00:30:00Z", "2024-10-27T01:30:00Z", "1000-01-01T00:00:00Z", "9999-12-31T23:59:59Z")) {
                note.readAt = Instant.parse(moment);
                statements(sql -> sql.entities().update(note));

                Instant bySql =
                        statements(sql -> sql.one(row -> row.instant("read_at"), "select read_at from mapped.notes"));
                assertThat(List.of(bySql, stored().readAt)).containsOnly(note.readAt);
            }
        } finally {
            TimeZone.setDefault(usual);
        }
    }

    @Test
    void eachSeesWhatTheOtherWroteAndBothAreRolledBack() {
        note.text = "second";

        assertThatThrownBy(() -> transaction(sql -> sql.entities()
                        .update(note)
                        .chain(() -> sql.run("update mapped.notes set text = text || ', third' where id = $1", note.id))
                        .chain(() -> sql.entities().find(Note.class, note.id))
                        .invoke(seen -> {
                            throw new IllegalArgumentException(seen.orElseThrow().text);
                        })))
                .hasMessage("second, third");

        assertThat(stored().text).isEqualTo("first");
    }

    @Test
    void aLockStopsWritersButNotThoseWhoReferToTheRow() {
        String row = "select from mapped.notes where id = '" + note.id + "' ";

        transaction(sql -> sql.entities()
                .lock(Note.class, note.id)
                .chain(() -> contexts.blocking(() -> {
                    beside(row + "for key share nowait");
                    return assertThatThrownBy(() -> beside(row + "for share nowait"))
                            .hasMessageContaining("could not obtain lock");
                })));
    }

    @Test
    void onlyAnUpdateSavesAndItLeavesTheColumnsOfOthers() {
        transaction(sql -> sql.entities().lock(Note.class, note.id).invoke(found -> found.orElseThrow().text = "lost"));
        assertThat(stored().text).isEqualTo("first");

        note.text = "second";
        transaction(sql -> sql.run("update mapped.notes set views = 7 where id = $1", note.id)
                .chain(() -> sql.entities().update(note)));

        assertThat(stored())
                .extracting(found -> found.text, found -> found.views)
                .containsExactly("second", 7L);
    }

    @Test
    void aDuplicateAndAnOutageAreToldAsFromSql() {
        assertThatThrownBy(() -> statements(sql -> sql.entities().insert(note)))
                .isInstanceOf(PgException.class)
                .matches(DatabaseFailures::isDuplicate);
        assertThatThrownBy(() -> transaction(sql -> sql.run("set local statement_timeout = 50")
                        .chain(() -> sql.entities().list(Note.class, "pg_sleep(30) is null"))))
                .matches(DatabaseFailures::isOutage);
    }

    @Test
    void aFailureOfHibernatesOwnQuotesNothingOfTheRow() {
        statements(sql -> sql.entities().delete(note));

        assertThatThrownBy(() -> statements(sql -> sql.entities().update(note))).satisfies(failure -> {
            StringWriter logged = new StringWriter();
            failure.printStackTrace(new PrintWriter(logged));
            assertThat(logged.toString()).contains("Stale").doesNotContain(note.id.toString());
        });
    }

    private Note stored() {
        return statements(sql -> sql.entities().find(Note.class, note.id)).orElseThrow();
    }

    private void beside(String statement) throws SQLException {
        try (Connection other = controls.connect();
                Statement sent = other.createStatement()) {
            sent.execute(statement);
        }
    }

    private <T> T statements(Function<Sql, Uni<T>> work) {
        return contexts.fresh(() -> database.statements(work)).await().atMost(Duration.ofMinutes(1));
    }

    private <T> T transaction(Function<Sql, Uni<T>> work) {
        return contexts.fresh(() -> database.transaction(work)).await().atMost(Duration.ofMinutes(1));
    }
}
