package dev.packsight.history.checkups;

import dev.packsight.catalog.Battery;
import dev.packsight.platform.Sql;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;

/** The table of uploaded check-ups. */
@Component
class UploadedReadings {

    private static final String OF_BATTERY = " from uploaded_checkup where fleet_id = ? and battery_id = ? ";

    private final JdbcTemplate jdbc;

    UploadedReadings(JdbcTemplate jdbc) {
        this.jdbc = jdbc;
    }

    /** By their numbers, which follow the order of arrival. */
    SortedMap<Integer, Reading> all(Battery battery) {
        SortedMap<Integer, Reading> readings = new TreeMap<>();
        jdbc.query(
                "select *" + OF_BATTERY,
                row -> {
                    readings.put(row.getInt("number"), read(row));
                },
                battery.fleet(),
                battery.id());
        return readings;
    }

    void put(Battery battery, Map<Integer, Reading> readings) {
        delete(battery, readings.keySet());
        List<Sql.Row> rows = new ArrayList<>();
        readings.forEach((number, reading) -> {
            Sql.Row row = new Sql.Row()
                    .set("fleet_id", battery.fleet())
                    .set("battery_id", battery.id())
                    .set("number", number);
            for (ReadingField field : ReadingField.values()) {
                row.set(field.column(), field.of(reading));
            }
            rows.add(row);
        });
        Sql.insert(jdbc, "uploaded_checkup", rows);
    }

    void delete(Battery battery, Set<Integer> numbers) {
        jdbc.update(
                "delete" + OF_BATTERY + "and number = any(?)",
                battery.fleet(),
                battery.id(),
                numbers.stream().mapToInt(Integer::intValue).toArray());
    }

    private static Reading read(ResultSet row) throws SQLException {
        Map<ReadingField, Object> values = new EnumMap<>(ReadingField.class);
        for (ReadingField field : ReadingField.values()) {
            Object value =
                    field == ReadingField.TIME ? Sql.instantOrNull(row, field.column()) : row.getObject(field.column());
            if (value != null) {
                values.put(field, value);
            }
        }
        return ReadingField.reading(values);
    }
}
