package dev.hasp.service.jdbc;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.postgresql.PGConnection;

/** One connection, for statements whose results are small. Closing it rolls back what was not committed. */
public record Jdbc(Connection connection) implements AutoCloseable {
    /** Reads one row of a result. */
    public interface Row<T> {
        T from(ResultSet row) throws SQLException;
    }

    public void execute(String sql, Object... parameters) throws SQLException {
        try (PreparedStatement statement = prepare(sql, parameters)) {
            statement.execute();
        }
    }

    public <T> List<T> list(Row<T> reader, String sql, Object... parameters) throws SQLException {
        try (PreparedStatement statement = prepare(sql, parameters);
                ResultSet rows = statement.executeQuery()) {
            List<T> found = new ArrayList<>();
            while (rows.next()) {
                found.add(reader.from(rows));
            }
            return found;
        }
    }

    /** For a statement that always gives a row. */
    public <T> T one(Row<T> reader, String sql, Object... parameters) throws SQLException {
        return list(reader, sql, parameters).get(0);
    }

    public List<String> texts(String sql, Object... parameters) throws SQLException {
        return list(row -> row.getString(1), sql, parameters);
    }

    public long number(String sql, Object... parameters) throws SQLException {
        return one(row -> row.getLong(1), sql, parameters);
    }

    public boolean exists(String query, Object... parameters) throws SQLException {
        return one(row -> row.getBoolean(1), "select exists (" + query + ")", parameters);
    }

    public boolean hasTable(String schema, String table) throws SQLException {
        return exists("select from pg_tables where schemaname = ? and tablename = ?", schema, table);
    }

    /** For SQL that comes from the catalog, in which a question mark is no parameter. */
    public void define(String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    public PGConnection postgres() throws SQLException {
        return connection.unwrap(PGConnection.class);
    }

    @Override
    public void close() throws SQLException {
        connection.close();
    }

    private PreparedStatement prepare(String sql, Object... parameters) throws SQLException {
        PreparedStatement statement = connection.prepareStatement(sql);
        for (int i = 0; i < parameters.length; i++) {
            statement.setObject(i + 1, parameters[i]);
        }
        return statement;
    }
}
