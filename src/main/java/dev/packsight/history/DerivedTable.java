package dev.packsight.history;

import dev.packsight.catalog.Battery;
import dev.packsight.history.samples.Span;
import dev.packsight.platform.Instants;
import dev.packsight.platform.Sql;
import java.sql.ResultSetMetaData;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.ResultSetExtractor;

/**
 * Replaces a stretch of a battery's derived rows. A live batch changes the same one or two again and again: these are
 * updated in place, which adds no index entry and needs no vacuum. A file's thousands go in by COPY.
 */
public final class DerivedTable {

    private static final int MOST_ROWS_IN_PLACE = 6;

    private final JdbcTemplate jdbc;
    private final String name;
    private final List<String> key;
    private final Map<Integer, String> statements = new ConcurrentHashMap<>();
    private volatile Map<String, String> columnTypes = Map.of();

    /** The key is what follows the fleet and the battery in the primary key. */
    public DerivedTable(JdbcTemplate jdbc, String name, String... key) {
        this.jdbc = jdbc;
        this.name = name;
        this.key = List.of(key);
    }

    /**
     * Puts the values' rows in place of those whose key is from {@code from} up to, but not at, {@code until}.
     *
     * @param columns gives every row the same columns, with the fleet and the battery among them
     */
    public <T> void replace(
            Battery battery, List<?> from, List<?> until, List<T> values, Function<T, Sql.Row> columns) {
        List<Object> stretch = new ArrayList<>(List.of(battery.fleet(), battery.id()));
        stretch.addAll(from);
        stretch.addAll(until);
        if (!values.isEmpty() && values.size() <= MOST_ROWS_IN_PLACE) {
            replaceInPlace(stretch, values.stream().map(columns).toList());
            return;
        }
        jdbc.update(statements.computeIfAbsent(0, none -> deletion()), stretch.toArray());
        if (!values.isEmpty()) {
            jdbc.execute((ConnectionCallback<Long>) connection -> BinaryCopy.into(
                    connection, name, values.stream().map(columns).iterator()));
        }
    }

    /** The same for a key that is a time. */
    public <T> void replace(Battery battery, Span span, List<T> values, Function<T, Sql.Row> columns) {
        replace(
                battery,
                List.of(Sql.time(span.from())),
                List.of(Sql.time(Instants.ofMicros(span.toMicros() + 1))),
                values,
                columns);
    }

    private void replaceInPlace(List<Object> stretch, List<Sql.Row> rows) {
        List<String> names = rows.get(0).columns();
        Map<String, String> types = columnTypes();
        jdbc.update(statements.computeIfAbsent(rows.size(), count -> replacement(names, count)), statement -> {
            int index = 0;
            for (Object value : stretch) {
                statement.setObject(++index, value);
            }
            for (Sql.Row row : rows) {
                for (String column : key) {
                    statement.setObject(++index, row.values().get(names.indexOf(column)));
                }
            }
            for (Sql.Row row : rows) {
                for (int column = 0; column < names.size(); column++) {
                    Object value = row.values().get(column);
                    if (value == null) {
                        statement.setNull(++index, Types.OTHER, types.get(names.get(column)));
                    } else {
                        statement.setObject(++index, value);
                    }
                }
            }
        });
    }

    private String deletion() {
        return "delete from %1$s where fleet_id = ? and battery_id = ? and (%2$s) >= %3$s and (%2$s) < %3$s"
                .formatted(name, String.join(", ", key), places(key.size(), 1));
    }

    private String replacement(List<String> names, int rows) {
        String changes = names.stream()
                .filter(column -> !key.contains(column) && !column.equals("fleet_id") && !column.equals("battery_id"))
                .map(column -> column + " = excluded." + column)
                .collect(Collectors.joining(", "));
        return """
                with gone as (%1$s and (%2$s) not in (%3$s))
                insert into %4$s (%5$s) values %6$s on conflict (fleet_id, battery_id, %2$s) do update set %7$s""".formatted(
                        deletion(),
                        String.join(", ", key),
                        places(key.size(), rows),
                        name,
                        String.join(", ", names),
                        places(names.size(), rows),
                        changes);
    }

    /** The types that the driver gives values. A null of another type would make the server plan the statement anew. */
    private Map<String, String> columnTypes() {
        if (columnTypes.isEmpty()) {
            ResultSetExtractor<Map<String, String>> described = empty -> {
                ResultSetMetaData columns = empty.getMetaData();
                Map<String, String> types = new HashMap<>();
                for (int column = 1; column <= columns.getColumnCount(); column++) {
                    types.put(
                            columns.getColumnName(column),
                            columns.getColumnTypeName(column).replace("text", "varchar"));
                }
                return types;
            };
            columnTypes = jdbc.query("select * from " + name + " limit 0", described);
        }
        return columnTypes;
    }

    private static String places(int columns, int rows) {
        return String.join(", ", Collections.nCopies(rows, "(?" + ", ?".repeat(columns - 1) + ")"));
    }
}
