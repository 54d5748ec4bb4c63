package dev.packsight.history.checkups;

import dev.packsight.catalog.Battery;
import dev.packsight.history.DerivedTable;
import dev.packsight.history.samples.Span;
import dev.packsight.numerics.Estimate;
import dev.packsight.platform.Sql;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;

/** The table of check-ups from ordinary charging, one a week. */
@Component
class ChargingCheckups {

    private static final String OF_BATTERY = " from charging_checkup where fleet_id = ? and battery_id = ? ";

    private final JdbcTemplate jdbc;
    private final DerivedTable table;

    ChargingCheckups(JdbcTemplate jdbc) {
        this.jdbc = jdbc;
        table = new DerivedTable(jdbc, "charging_checkup", "week_start");
    }

    List<ChargingCapacity> all(Battery battery) {
        return jdbc.query(
                "select *" + OF_BATTERY + "order by week_start",
                (row, number) -> read(row),
                battery.fleet(),
                battery.id());
    }

    /** Puts these, keyed by the start of their week, in place of those whose week starts in the span. */
    void replace(Battery battery, Span span, Map<Instant, ChargingCapacity> weeks) {
        table.replace(
                battery, span, List.copyOf(weeks.entrySet()), week -> columns(battery, week.getKey(), week.getValue()));
    }

    private static Sql.Row columns(Battery battery, Instant week, ChargingCapacity pooled) {
        return new Sql.Row()
                .set("fleet_id", battery.fleet())
                .set("battery_id", battery.id())
                .set("week_start", week)
                .set("first_time", pooled.from())
                .set("time", pooled.to())
                .set("odometer_km", pooled.odometerKm())
                .set("capacity_ah", pooled.capacityAh().value())
                .set("capacity_low_ah", pooled.capacityAh().low())
                .set("capacity_high_ah", pooled.capacityAh().high())
                .set("charges", pooled.charges())
                .set("soc_points", pooled.socPoints());
    }

    private static ChargingCapacity read(ResultSet row) throws SQLException {
        return new ChargingCapacity(
                new Estimate(
                        row.getDouble("capacity_ah"),
                        row.getDouble("capacity_low_ah"),
                        row.getDouble("capacity_high_ah")),
                Sql.instant(row, "first_time"),
                Sql.instant(row, "time"),
                row.getInt("charges"),
                row.getDouble("soc_points"),
                Sql.doubleOrNull(row, "odometer_km"));
    }
}
