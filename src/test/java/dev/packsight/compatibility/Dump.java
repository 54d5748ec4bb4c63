package dev.packsight.compatibility;

import dev.packsight.support.TestDatabase;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.springframework.core.io.ClassPathResource;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/** Writes a database as plain SQL: the migrations that made it, and its rows. The embedded PostgreSQL has no pg_dump. */
final class Dump {

    private static final String FLYWAY_TABLE = """
            create table flyway_schema_history (
                installed_rank integer primary key, version varchar(50), description varchar(200) not null,
                type varchar(20) not null, script varchar(1000) not null, checksum integer,
                installed_by varchar(100) not null, installed_on timestamp not null default now(),
                execution_time integer not null, success boolean not null
            );
            """;

    private Dump() {}

    static String of(TestDatabase database) throws IOException, SQLException {
        try (Connection connection = database.connect()) {
            JdbcClient jdbc = JdbcClient.create(new SingleConnectionDataSource(connection, true));
            jdbc.sql("set time zone 'UTC'").update();
            StringJoiner sql =
                    new StringJoiner("\n", "-- Simulated data, written by RecordStoredData. Do not edit.\n", "\n");
            for (String script : texts(jdbc, "select script from flyway_schema_history order by installed_rank")) {
                sql.add(new ClassPathResource("db/migration/" + script).getContentAsString(StandardCharsets.UTF_8));
            }
            sql.add(FLYWAY_TABLE);
            List<String> tables =
                    texts(jdbc, "select quote_ident(tablename) from pg_tables where schemaname = 'public' order by 1");
            // Without triggers the order of the tables does not matter.
            sql.add("set session_replication_role = replica;");
            sql.add("truncate " + String.join(", ", tables) + ";");
            tables.forEach(table -> rows(jdbc, table).ifPresent(sql::add));
            texts(
                            jdbc,
                            "select format('select setval(%L, %s);', sequencename, last_value) from pg_sequences where last_value is not null")
                    .forEach(sql::add);
            return sql.add("reset session_replication_role;").toString();
        }
    }

    private static Optional<String> rows(JdbcClient jdbc, String table) {
        List<String> columns = texts(jdbc, """
                select quote_ident(attname) from pg_attribute
                where attrelid = '%s'::regclass and attnum > 0 and not attisdropped and attgenerated = '' order by attnum""".formatted(table));
        // Base64 is a third shorter than the hexadecimal that a cast gives.
        String literals = columns.stream().map(column -> """
                        case when pg_typeof(%s) = 'bytea'::regtype
                        then format('decode(%%L,''base64'')', translate(encode(%1$s::text::bytea, 'base64'), chr(10), ''))
                        else quote_nullable(%1$s::text) end""".formatted(column)).collect(Collectors.joining(", "));
        List<String> rows =
                texts(jdbc, "select '(' || concat_ws(',', %s) || ')' from %s order by 1".formatted(literals, table));
        return rows.isEmpty()
                ? Optional.empty()
                : Optional.of("insert into %s (%s) overriding system value values\n%s;"
                        .formatted(table, String.join(", ", columns), String.join(",\n", rows)));
    }

    private static List<String> texts(JdbcClient jdbc, String query) {
        return jdbc.sql(query).query(String.class).list();
    }
}
