package dev.hasp.testkit;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.microprofile.config.ConfigProvider;

/** The tables of the application that runs in this JVM, over JDBC. A parameter is a {@code ?}, and may be an instant. */
public final class Rows {
    private Connection shared;

    /** @param from what follows {@code select count(*) from} */
    public int count(String from, Object... parameters) {
        return Math.toIntExact(
                column(Long.class, "select count(*) from " + from, parameters).get(0));
    }

    public void awaitCount(int expected, String from, Object... parameters) {
        Eventually.until(expected + " rows in " + from, () -> count(from, parameters) == expected);
    }

    /** The first column of each row. */
    public synchronized <T> List<T> column(Class<T> type, String query, Object... parameters) {
        try (PreparedStatement statement = prepare(query, parameters);
                ResultSet found = statement.executeQuery()) {
            List<T> values = new ArrayList<>();
            while (found.next()) {
                values.add(type.cast(found.getObject(1)));
            }
            return values;
        } catch (SQLException e) {
            throw new IllegalStateException(query, e);
        }
    }

    /** @return how many rows it changed */
    public synchronized int execute(String sql, Object... parameters) {
        try (PreparedStatement statement = prepare(sql, parameters)) {
            return statement.executeUpdate();
        } catch (SQLException e) {
            throw new IllegalStateException(sql, e);
        }
    }

    /** A connection of the caller's own, as for holding a lock. */
    public Connection connect() throws SQLException {
        return DriverManager.getConnection("jdbc:" + setting("reactive.url"), setting("username"), setting("password"));
    }

    private PreparedStatement prepare(String sql, Object... parameters) throws SQLException {
        if (shared == null || shared.isClosed()) {
            shared = connect();
        }
        PreparedStatement statement = shared.prepareStatement(sql);
        for (int i = 0; i < parameters.length; i++) {
            statement.setObject(
                    i + 1,
                    parameters[i] instanceof Instant time
                            ? OffsetDateTime.ofInstant(time, ZoneOffset.UTC)
                            : parameters[i]);
        }
        return statement;
    }

    private static String setting(String name) {
        return ConfigProvider.getConfig().getValue("quarkus.datasource." + name, String.class);
    }
}
