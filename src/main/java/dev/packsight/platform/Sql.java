package dev.packsight.platform;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcTemplate;

/** Rows, instants and missing values across JDBC. */
public final class Sql {

    private static final int ROWS_PER_BATCH = 1000;

    /** A row to insert: its values by column. */
    public static final class Row {
        private final List<String> columns = new ArrayList<>();
        private final List<@Nullable Object> values = new ArrayList<>();

        public Row set(String column, @Nullable Object value) {
            columns.add(column);
            values.add(value instanceof Instant instant ? time(instant) : value);
            return this;
        }

        public List<String> columns() {
            return columns;
        }

        public List<@Nullable Object> values() {
            return values;
        }
    }

    private Sql() {}

    /** Inserts rows that all set the same columns, in one batch. */
    public static void insert(JdbcTemplate jdbc, String table, List<Row> rows) {
        if (rows.isEmpty()) {
            return;
        }
        List<String> columns = rows.get(0).columns;
        String sql = "insert into %s (%s) values (?%s)"
                .formatted(table, String.join(", ", columns), ", ?".repeat(columns.size() - 1));
        jdbc.batchUpdate(sql, rows, ROWS_PER_BATCH, (statement, row) -> {
            for (int column = 0; column < row.values.size(); column++) {
                statement.setObject(column + 1, row.values.get(column));
            }
        });
    }

    /** Sets the row's columns where the condition holds, and says in how many rows. */
    public static int update(JdbcTemplate jdbc, String table, Row row, String condition, Object... arguments) {
        return jdbc.update(
                "update %s set %s = ? where %s".formatted(table, String.join(" = ?, ", row.columns), condition),
                statement -> {
                    int index = 0;
                    for (Object value : row.values) {
                        statement.setObject(++index, value);
                    }
                    for (Object argument : arguments) {
                        statement.setObject(++index, argument);
                    }
                });
    }

    public static OffsetDateTime time(Instant instant) {
        return instant.atOffset(ZoneOffset.UTC);
    }

    public static @Nullable OffsetDateTime timeOrNull(@Nullable Instant instant) {
        return instant == null ? null : time(instant);
    }

    public static Instant instant(ResultSet row, String column) throws SQLException {
        return row.getObject(column, OffsetDateTime.class).toInstant();
    }

    public static @Nullable Instant instantOrNull(ResultSet row, String column) throws SQLException {
        OffsetDateTime time = row.getObject(column, OffsetDateTime.class);
        return time == null ? null : time.toInstant();
    }

    public static @Nullable Double doubleOrNull(ResultSet row, String column) throws SQLException {
        return row.getObject(column, Double.class);
    }
}
