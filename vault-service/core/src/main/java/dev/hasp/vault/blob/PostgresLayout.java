package dev.hasp.vault.blob;

/** How blobs lie in PostgreSQL: a row each. The statements are written for the reactive driver. */
final class PostgresLayout {
    static final String TABLE = "vault.blobs";
    static final String INSERT = "insert into vault.blobs (id, data) values ($1, $2)";
    static final String SELECT = "select data from vault.blobs where id = $1";
    static final String PRESENT = "select id from vault.blobs where id = any($1)";
    static final String DELETE = "delete from vault.blobs where id = any($1)";

    private PostgresLayout() {}

    /** Each statement names its parameters once and in order, so only their spelling differs. */
    static String forJdbc(String statement) {
        return statement.replaceAll("\\$\\d", "?");
    }
}
