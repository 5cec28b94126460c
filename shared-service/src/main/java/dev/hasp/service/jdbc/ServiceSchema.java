package dev.hasp.service.jdbc;

import dev.hasp.crypto.Bytes;
import dev.hasp.service.keys.KeyPurpose;
import java.sql.SQLException;
import java.util.List;

/** What every service's schema has alike, over a connection that may use it. */
public record ServiceSchema(Jdbc jdbc, String name) {
    /** Those that the connection's user may use, by name. */
    public static List<ServiceSchema> allIn(Jdbc jdbc) throws SQLException {
        return jdbc.list(row -> new ServiceSchema(jdbc, row.getString(1)), """
                select nspname from pg_namespace n join pg_class c on c.relnamespace = n.oid
                where relname = 'key_checks' and nspname ~ '^[a-z]+$' and has_schema_privilege(n.oid, 'usage') order by 1""");
    }

    public List<KeyCheck> keyChecks() throws SQLException {
        return jdbc.list(
                row -> new KeyCheck(row.getString(1), row.getString(2), Bytes.fromBase64(row.getString(3))),
                "select purpose, key_id, check_value from " + name + ".key_checks order by 1, 2");
    }

    public List<KeyCheck> keyChecks(KeyPurpose purpose) throws SQLException {
        return keyChecks().stream().filter(check -> check.isFor(purpose)).toList();
    }

    public OutboxRows outbox() {
        return new OutboxRows(jdbc, name + ".outbox");
    }
}
