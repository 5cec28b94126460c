package dev.hasp.operations.backup.store;

import com.mongodb.MongoException;
import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import dev.hasp.auth.operations.AuthRecords;
import dev.hasp.crypto.Password;
import dev.hasp.invite.operations.InviteRecords;
import dev.hasp.operations.backup.file.BackupException;
import dev.hasp.org.operations.OrgRecords;
import dev.hasp.service.jdbc.Jdbc;
import dev.hasp.service.settings.DatabaseUrl;
import dev.hasp.service.settings.MongoUrl;
import dev.hasp.service.startup.DatabaseSetup;
import dev.hasp.service.startup.Pooler;
import dev.hasp.service.startup.StartupException;
import dev.hasp.vault.blob.BlockingBlobs;
import dev.hasp.vault.blob.BlockingMongoBlobs;
import dev.hasp.vault.blob.BlockingPostgresBlobs;
import dev.hasp.vault.operations.VaultRecords;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import javax.sql.DataSource;
import org.postgresql.ds.PGSimpleDataSource;

/**
 * Where a server of either shape keeps its data.
 *
 * @param database as a user who may read and write every schema
 * @param mongodb the URL of a cluster's blob store. Without it, the blobs are in the database
 */
public record StoreLocations(DatabaseUrl database, Optional<Password> mongodb) {
    public static final List<String> SCHEMAS =
            List.of(AuthRecords.SCHEMA, VaultRecords.SCHEMA, OrgRecords.SCHEMA, InviteRecords.SCHEMA);

    /** Something that is done with the blob store. */
    interface BlobWork<T> {
        T on(BlockingBlobs blobs) throws IOException, SQLException;
    }

    public Jdbc connect() throws SQLException {
        PGSimpleDataSource source = source();
        // Blobs then travel as bytes from the first query on, and not as twice as much hexadecimal.
        source.setPrepareThreshold(-1);
        return new Jdbc(source.getConnection());
    }

    /**
     * Sets what copying tables needs, whatever the database's defaults are.
     *
     * @param scope {@code local} to the transaction wherever a pooler may pass the session on, else {@code session}
     */
    static void setUpForCopying(Jdbc jdbc, String scope) throws SQLException {
        for (String setting : List.of(
                "statement_timeout = 0",
                "idle_in_transaction_session_timeout = 0",
                "search_path = pg_catalog",
                "intervalstyle = postgres",
                "row_security = off")) {
            jdbc.define("set " + scope + " " + setting);
        }
    }

    /** Whether a connection has its session to itself, and can be opened {@link #actingAs} a role. */
    boolean isDirect() throws SQLException {
        return switch (Pooler.before(source())) {
            case NONE -> true;
            case TRANSACTION, UNUSABLE -> false;
            case SESSION -> passesOptionsOn();
        };
    }

    /** PgBouncer refuses them or, if it is told to, drops them. Some other proxies pass them on. */
    private boolean passesOptionsOn() {
        try (Jdbc jdbc = new Jdbc(actingAs(database.user()).getConnection())) {
            return jdbc.texts("show role").contains(database.user());
        } catch (SQLException refused) {
            return false;
        }
    }

    /** What is created through it belongs to that role, of which the user must be a member. */
    DataSource actingAs(String role) throws SQLException {
        PGSimpleDataSource source = source();
        source.setOptions("-c role=" + role.replaceAll("[\\\\\\s]", "\\\\$0"));
        return source;
    }

    /** @param jdbc whose transaction the blobs share, if they are in the database */
    <T> T withBlobs(Jdbc jdbc, BlobWork<T> work) throws IOException, SQLException {
        if (mongodb.isEmpty()) {
            return work.on(new BlockingPostgresBlobs(jdbc));
        }
        MongoUrl url = mongoUrl(mongodb.get());
        try (MongoClient client = MongoClients.create(url.connection())) {
            return work.on(new BlockingMongoBlobs(client.getDatabase(url.database())));
        } catch (MongoException e) {
            throw new BackupException("MongoDB cannot be used: " + e.getMessage(), e);
        }
    }

    public BackupException failure(SQLException cause) {
        return new BackupException(
                "The database %s at %s:%d cannot be used: %s"
                        .formatted(database.database(), database.host(), database.port(), DatabaseSetup.reason(cause)),
                cause);
    }

    private static MongoUrl mongoUrl(Password setting) throws BackupException {
        try {
            return MongoUrl.ofSetting(setting);
        } catch (StartupException e) {
            throw new BackupException(String.valueOf(e.getMessage()), e);
        }
    }

    private PGSimpleDataSource source() throws SQLException {
        PGSimpleDataSource source = DatabaseSetup.dataSource(database).unwrap(PGSimpleDataSource.class);
        source.setApplicationName("hasp backup");
        source.setTcpKeepAlive(true);
        // An error's detail can quote a row.
        source.setLogServerErrorDetail(false);
        return source;
    }
}
