package dev.packsight.history.checkups;

import dev.packsight.catalog.Battery;
import dev.packsight.history.DerivedTable;
import dev.packsight.history.samples.Span;
import dev.packsight.platform.Sql;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;

/** The table of what single segments show. Every list is in the order of time. */
@Component
class Measurements {

    private static final String STARTING_IN =
            " from segment_measurement where fleet_id = ? and battery_id = ? and start_time between ? and ? ";

    /** What a measurement may show, and the column that has it if it does. */
    enum Figure {
        CAPACITY("capacity_ah"),
        ENERGY("energy_kwh"),
        RESISTANCE("resistance_ohm"),
        CELL_SPREAD("cell_spread_v");

        private final String column;

        Figure(String column) {
            this.column = column;
        }
    }

    private final JdbcTemplate jdbc;
    private final DerivedTable table;

    Measurements(JdbcTemplate jdbc) {
        this.jdbc = jdbc;
        table = new DerivedTable(jdbc, "segment_measurement", "start_time");
    }

    /** The last {@code count} that start in the span and show the figure. */
    List<Measurement> latest(Battery battery, Figure figure, Span span, int count) {
        List<Measurement> found = new ArrayList<>(jdbc.query(
                "select *" + STARTING_IN + "and " + figure.column + " is not null order by start_time desc limit ?",
                (row, number) -> read(row),
                battery.fleet(),
                battery.id(),
                Sql.time(span.from()),
                Sql.time(span.to()),
                count));
        Collections.reverse(found);
        return found;
    }

    /** Puts these in place of those that start in the span. */
    void replace(Battery battery, Span span, List<Measurement> fresh) {
        table.replace(battery, span, fresh, measurement -> columns(battery, measurement));
    }

    private static Sql.Row columns(Battery battery, Measurement measurement) {
        EnergyCount energy = measurement.energy();
        // The two kinds of count share the columns of their SoC.
        ChargeCount count = energy == null
                ? measurement.count()
                : new ChargeCount(
                        Double.NaN,
                        energy.socPoints(),
                        energy.fromPercent(),
                        energy.toPercent(),
                        energy.countingError());
        Measurement.StepResponse response = measurement.response();
        return new Sql.Row()
                .set("fleet_id", battery.fleet())
                .set("battery_id", battery.id())
                .set("start_time", measurement.start())
                .set("end_time", measurement.end())
                .set("odometer_km", measurement.odometerKm())
                .set("temperature_c", measurement.temperatureC())
                .set("capacity_ah", count == null || energy != null ? null : count.capacityAh())
                .set("energy_kwh", energy == null ? null : energy.kwh())
                .set("at_charger", energy == null ? null : energy.atCharger())
                .set("power_kw", energy == null ? null : energy.powerKw())
                .set("soc_points", count == null ? null : count.socPoints())
                .set("soc_from_percent", count == null ? null : count.fromPercent())
                .set("soc_to_percent", count == null ? null : count.toPercent())
                .set("counting_error", count == null ? null : count.countingError())
                .set("resistance_ohm", response == null ? null : response.resistanceOhm())
                .set("current_steps", response == null ? null : response.steps())
                .set("step_s", response == null ? null : response.stepS())
                .set("cell_spread_v", measurement.cellSpreadV())
                .set("idle_cell_spread_v", measurement.idleCellSpreadV());
    }

    private static Measurement read(ResultSet row) throws SQLException {
        Double capacityAh = Sql.doubleOrNull(row, "capacity_ah");
        Double energyKwh = Sql.doubleOrNull(row, "energy_kwh");
        Double resistanceOhm = Sql.doubleOrNull(row, "resistance_ohm");
        return new Measurement(
                Sql.instant(row, "start_time"),
                Sql.instant(row, "end_time"),
                Sql.doubleOrNull(row, "odometer_km"),
                Sql.doubleOrNull(row, "temperature_c"),
                capacityAh == null
                        ? null
                        : new ChargeCount(
                                capacityAh,
                                row.getDouble("soc_points"),
                                row.getDouble("soc_from_percent"),
                                row.getDouble("soc_to_percent"),
                                row.getDouble("counting_error")),
                energyKwh == null
                        ? null
                        : new EnergyCount(
                                energyKwh,
                                row.getBoolean("at_charger"),
                                row.getDouble("power_kw"),
                                row.getDouble("soc_points"),
                                row.getDouble("soc_from_percent"),
                                row.getDouble("soc_to_percent"),
                                row.getDouble("counting_error")),
                resistanceOhm == null
                        ? null
                        : new Measurement.StepResponse(
                                resistanceOhm, row.getInt("current_steps"), row.getDouble("step_s")),
                Sql.doubleOrNull(row, "cell_spread_v"),
                Sql.doubleOrNull(row, "idle_cell_spread_v"));
    }
}
