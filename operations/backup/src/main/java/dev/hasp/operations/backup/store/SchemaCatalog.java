package dev.hasp.operations.backup.store;

import dev.hasp.operations.backup.file.BackupManifest;
import dev.hasp.operations.backup.file.TableLayout;
import dev.hasp.service.jdbc.Jdbc;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** What PostgreSQL says of Hasp's schemas. */
public record SchemaCatalog(Jdbc jdbc) {
    private static final String HISTORY = "flyway_schema_history";

    /** A table that refers to another, and the statements that take that rule away and put it back. */
    record Reference(String drop, String add) {}

    /** The schemas that have been migrated at all. */
    public List<BackupManifest.Schema> schemas() throws SQLException {
        List<BackupManifest.Schema> schemas = new ArrayList<>();
        for (String schema : StoreLocations.SCHEMAS) {
            String applied = " from %s.%s where success and version is not null order by cast(version as numeric)"
                    .formatted(schema, HISTORY);
            List<String> versions = jdbc.hasTable(schema, HISTORY) ? jdbc.texts("select version" + applied) : List.of();
            if (!versions.isEmpty()) {
                schemas.add(new BackupManifest.Schema(
                        schema,
                        versions.get(versions.size() - 1),
                        jdbc.texts("select script" + applied),
                        sequences(schema)));
            }
        }
        return schemas;
    }

    /** Flyway's history is left out, as a restore runs the migrations. So are columns that PostgreSQL computes. */
    List<TableLayout> tables(String schema) throws SQLException {
        return jdbc.list(
                row -> new TableLayout(schema, row.getString(1), List.of((String[])
                        row.getArray(2).getArray())),
                """
                select c.relname, array_agg(cast(a.attname as text) order by a.attnum)
                from pg_class c join pg_namespace n on n.oid = c.relnamespace join pg_attribute a on a.attrelid = c.oid
                where n.nspname = ? and c.relname <> ? and c.relkind in ('r', 'p') and not c.relispartition
                  and a.attnum > 0 and not a.attisdropped and a.attgenerated = ''
                group by c.relname order by c.relname
                """,
                schema,
                HISTORY);
    }

    List<Reference> references(String schema) throws SQLException {
        return jdbc.list(row -> new Reference(row.getString(1), row.getString(2)), """
                select format('alter table %s drop constraint %I', cast(conrelid as regclass), conname),
                       format('alter table %s add constraint %I %s', cast(conrelid as regclass), conname, pg_get_constraintdef(c.oid))
                from pg_constraint c join pg_namespace n on n.oid = c.connamespace
                where n.nspname = ? and contype = 'f' and conparentid = 0
                """, schema);
    }

    /** Empty if there is no such schema. */
    Optional<String> owner(String schema) throws SQLException {
        return jdbc.texts("select pg_get_userbyid(nspowner) from pg_namespace where nspname = ?", schema).stream()
                .findFirst();
    }

    /** Whether anything at all has been created in it. */
    boolean isUsed(String schema) throws SQLException {
        return jdbc.exists(
                "select from pg_depend d join pg_namespace n on n.oid = d.refobjid where d.refclassid = cast('pg_namespace' as regclass) and d.deptype = 'n' and n.nspname = ?",
                schema);
    }

    static String name(TableLayout table) {
        return quoted(table.schema()) + "." + quoted(table.name());
    }

    static String columns(TableLayout table) {
        return table.columns().stream().map(SchemaCatalog::quoted).collect(Collectors.joining(", "));
    }

    static String quoted(String identifier) {
        return '"' + identifier.replace("\"", "\"\"") + '"';
    }

    /** A sequence stands outside every snapshot, so this may be ahead of the rows, and is never behind them. */
    private Map<String, Long> sequences(String schema) throws SQLException {
        Map<String, Long> values = new TreeMap<>();
        jdbc.list(
                        row -> Map.entry(row.getString(1), row.getLong(2)),
                        "select sequencename, last_value from pg_sequences where schemaname = ? and last_value is not null",
                        schema)
                .forEach(sequence -> values.put(sequence.getKey(), sequence.getValue()));
        return values;
    }
}
