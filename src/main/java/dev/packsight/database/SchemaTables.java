package dev.packsight.database;

import java.sql.Connection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/** The tables of the service's schema, as the database describes them. A new migration needs no change here. */
final class SchemaTables {

    private static final String MIGRATIONS = "flyway_schema_history";

    private final JdbcClient jdbc;

    SchemaTables(Connection connection) {
        jdbc = JdbcClient.create(new SingleConnectionDataSource(connection, true));
    }

    static String quote(String table, List<String> columns) {
        return quote(table) + columns.stream().map(SchemaTables::quote).collect(Collectors.joining(", ", " (", ")"));
    }

    /** The last migration, if any was made. */
    Optional<String> version() {
        if (!jdbc.sql("select to_regclass(?) is not null")
                .param(MIGRATIONS)
                .query(Boolean.class)
                .single()) {
            return Optional.empty();
        }
        return jdbc.sql("select version from " + MIGRATIONS
                        + " where success and version is not null order by installed_rank desc limit 1")
                .query(String.class)
                .optional();
    }

    /** Each comes after those that it refers to. */
    List<String> parentsFirst() {
        return jdbc.sql("""
                with recursive chain (link, path) as (
                    select oid, array[oid] from pg_class
                    where relkind = 'r' and relname <> ?
                      and relnamespace = (select oid from pg_namespace where nspname = current_schema())
                    union all
                    select confrelid, path || confrelid from chain join pg_constraint on conrelid = link
                    where contype = 'f' and confrelid <> all (path))
                select relname from chain join pg_class on oid = path[1]
                group by relname order by max(cardinality(path)), relname""")
                .param(MIGRATIONS)
                .query((row, number) -> row.getString(1))
                .list();
    }

    List<String> columns(String table) {
        return jdbc.sql("""
                select attname from pg_attribute
                where attrelid = to_regclass(?) and attnum > 0 and not attisdropped and attgenerated = '' order by attnum""")
                .param(quote(table))
                .query((row, number) -> row.getString(1))
                .list();
    }

    boolean holdRows() {
        return parentsFirst().stream()
                .anyMatch(table -> jdbc.sql("select exists (select from " + quote(table) + ")")
                        .query(Boolean.class)
                        .single());
    }

    /** Makes each numbered column go on after the rows that were loaded. */
    void advanceSequences() {
        for (String table : parentsFirst()) {
            for (String column : columns(table)) {
                jdbc.sql("select pg_get_serial_sequence(?, ?)")
                        .params(quote(table), column)
                        .query(String.class)
                        .optional()
                        .ifPresent(sequence -> jdbc.sql("select setval(?::regclass, max(%s)) from %s"
                                        .formatted(quote(column), quote(table)))
                                .param(sequence)
                                .query(row -> {}));
            }
        }
    }

    private static String quote(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }
}
