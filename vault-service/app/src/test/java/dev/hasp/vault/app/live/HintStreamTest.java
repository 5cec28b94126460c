package dev.hasp.vault.app.live;

import static dev.hasp.testkit.RawStream.vault;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.live.Hint;
import dev.hasp.api.live.HintApi;
import dev.hasp.api.org.OrgDirectory;
import dev.hasp.api.org.OrgDirectory.Use;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultId;
import dev.hasp.service.notice.NoticeGaps;
import dev.hasp.testkit.Eventually;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.RawStream;
import dev.hasp.testkit.RawUser;
import dev.hasp.vault.app.Team;
import dev.hasp.vault.app.VaultServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.postgresql.PGConnection;
import org.postgresql.PGNotification;

@QuarkusTest
class HintStreamTest extends VaultServiceTest {
    private RawMember ada;
    private RawUser user;

    /** A stream gives up waiting by the service's clock. */
    @BeforeEach
    void signUp() {
        clock.run();
        ada = RawMember.signUp();
        user = ada.user();
    }

    @Test
    void anAccountsStreamsAreBoundedAndAClosedOneFreesItsPlace() {
        List<RawStream> streams =
                Stream.generate(() -> RawStream.of(user)).limit(32).toList();
        try {
            user.get(HintApi.PATH)
                    .isRefused(ErrorCode.RATE_LIMITED, "32 streams")
                    .isSigned();

            streams.get(0).close();

            Eventually.until(
                    "a free place",
                    () -> user.call("HEAD", HintApi.PATH)
                                    .verbatim()
                                    .signedBy(user)
                                    .send()
                                    .status()
                            == 200);
        } finally {
            streams.forEach(RawStream::close);
        }
    }

    @Test
    void aStreamNeedsASignatureAndTakesNoBody() {
        ada.send(ada.call("GET", HintApi.PATH).json("{}").verbatim()).isRefused(ErrorCode.INVALID_REQUEST, "no body");
        ada.call("GET", HintApi.PATH)
                .header("Accept", "text/event-stream")
                .send()
                .isRefused(ErrorCode.SIGNATURE_REQUIRED, "session");
    }

    @Test
    void aMemberWhomAVaultConcernsHearsOfItOnlyIfTheyMayReadIt() {
        RawMember bob = RawMember.signUp();
        Team team = new Team(peers);
        VaultId closed = team.newVault(ada);
        VaultId open = team.newVault(ada);
        team.allow(bob, closed, Use.INSPECT);
        team.allow(bob, open, Use.READ);
        try (RawStream his = RawStream.of(bob.user())) {
            team.write(ada, closed, "not for him").hasStatus(200);
            team.write(ada, open, "for him", bob).hasStatus(200);

            assertThat(his.until(vault(open))).isEmpty();
        }
    }

    @Test
    void aSessionThatHasEndedHearsNothingMore() {
        RawUser phone = user.secondSession();
        try (RawStream ended = RawStream.of(phone);
                RawStream other = RawStream.of(user)) {
            sessions.end(phone);

            user.store(Revision.NONE, "afterwards");

            assertThat(ended.rest()).isEmpty();
            other.until(vault(user.account().privateVault()));
        }
    }

    /** A client that connects again compares revisions, and so finds what no hint could tell it. */
    @Test
    void aHintThatOrgServiceCannotPlaceEndsTheStream() {
        Team team = new Team(peers);
        VaultId shared = team.newVault(ada);
        peers.when(OrgDirectory.class, orgs -> orgs.concerns(null, null)).thenRefuse(ErrorCode.UNAVAILABLE, "down");
        try (RawStream stream = RawStream.of(user)) {
            team.write(ada, shared, "one").hasStatus(200);

            assertThat(stream.rest()).isEmpty();
        }
    }

    @Test
    void aNoticeOfAFormThatALaterReleaseAddedIsPassedOver() {
        try (RawStream stream = RawStream.of(user)) {
            announce("account " + ada.id() + " " + ada.id() + " and more");
            announce("org " + UUID.randomUUID() + " " + UUID.randomUUID());
            Hint left = new Hint(Hint.ORG, UUID.randomUUID());
            announce("org " + left.id() + " " + ada.id());

            assertThat(stream.until(left)).isEmpty();
        }
    }

    @Test
    void losingTheConnectionThatListensEndsEveryStreamAndTheNextOneWorks() {
        try (RawStream stream = RawStream.of(user)) {
            List<Boolean> ended = rows.column(
                    Boolean.class,
                    "select pg_terminate_backend(pid) from pg_stat_activity where datname = current_database() and application_name = 'hasp live changes'");

            assertThat(ended).containsExactly(true);
            assertThat(stream.rest()).isEmpty();
        }
        try (RawStream stream = RawStream.of(user)) {
            user.store(Revision.NONE, "afterwards");

            stream.until(vault(user.account().privateVault()));
        }
    }

    @Test
    void aWriteOfTheReleaseBeforeIsHeardOf() {
        VaultId own = user.account().privateVault();
        try (RawStream stream = RawStream.of(user)) {
            user.store(Revision.NONE, "one");
            stream.until(vault(own));
            Hint marker = new Hint(Hint.ORG, UUID.randomUUID());

            rows.execute("update vault.heads set revision = revision where vault_id = ?", own.uuid());
            announce("org " + marker.id() + " " + ada.id());

            assertThat(stream.until(marker)).contains(vault(own));
        }
    }

    /** The listener is the release before's, which knows only one notice to a payload. */
    @Test
    void aNoticeLeavesAfterItsWriteAndNotInItsTransaction() throws SQLException {
        try (Connection listener = rows.connect();
                Statement statement = listener.createStatement()) {
            statement.execute("set application_name = 'hasp live changes'; listen hasp_changes");
            statement.execute("""
                    create function vault.mark() returns trigger language plpgsql as $$ begin
                        perform pg_notify('hasp_changes', 'committing'); return null;
                    end $$;
                    create constraint trigger mark after insert on vault.heads initially deferred
                        for each row execute function vault.mark()
                    """);
            try {
                user.store(Revision.NONE, "one");
            } finally {
                statement.execute("drop function vault.mark cascade");
            }
            String notice = "vault " + user.account().privateVault().uuid();
            List<String> heard = new ArrayList<>();
            while (!heard.containsAll(List.of("committing", notice))) {
                PGNotification[] arrived = listener.unwrap(PGConnection.class).getNotifications(120_000);
                assertThat(arrived).isNotEmpty();
                Stream.of(arrived).map(PGNotification::getParameter).forEach(heard::add);
            }

            assertThat(heard).filteredOn(Set.of("committing", notice)::contains).containsExactly("committing", notice);
        }
    }

    @Test
    void aSenderThatAdmitsAGapEndsEveryStream() {
        try (RawStream stream = RawStream.of(user)) {
            announce(NoticeGaps.GAP);

            assertThat(stream.rest()).isEmpty();
        }
    }

    /** As another service does. */
    private void announce(String notice) {
        rows.count("pg_notify('hasp_changes', ?)", notice);
    }
}
