package dev.hasp.systemtests.agent;

import dev.hasp.api.vault.VaultId;
import dev.hasp.systemtests.fixture.TestServer;
import dev.hasp.testkit.Loopback;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.UUID;

/** Chooses, in the shared server's database, which version of one vault it serves as the newest, signature and all. */
final class HostileOperator implements AutoCloseable {
    private final UUID vault;
    private final Connection database;

    HostileOperator(VaultId vault) throws IOException, SQLException {
        Path postgres = TestServer.shared().data().resolve("postgres");
        String port =
                Files.readAllLines(postgres.resolve("data/postmaster.pid")).get(3);
        this.vault = vault.uuid();
        this.database = DriverManager.getConnection(
                "jdbc:postgresql://" + Loopback.HOST + ":" + port + "/hasp",
                "hasp",
                Files.readString(postgres.resolve("password")).strip());
    }

    Head head() throws SQLException {
        try (PreparedStatement query =
                database.prepareStatement("select revision, blob_id, signature from vault.heads where vault_id = ?")) {
            query.setObject(1, vault);
            try (ResultSet row = query.executeQuery()) {
                row.next();
                return new Head(row.getString(1), row.getObject(2, UUID.class), row.getString(3));
            }
        }
    }

    void serve(Head head) throws SQLException {
        try (PreparedStatement update = database.prepareStatement(
                "update vault.heads set revision = ?, blob_id = ?, signature = ? where vault_id = ?")) {
            update.setString(1, head.revision());
            update.setObject(2, head.blob());
            update.setString(3, head.signature());
            update.setObject(4, vault);
            update.executeUpdate();
        }
    }

    @Override
    public void close() throws SQLException {
        database.close();
    }

    record Head(String revision, UUID blob, String signature) {}
}
