package dev.packsight.history.segments;

import dev.packsight.catalog.Battery;
import dev.packsight.history.DerivedTable;
import dev.packsight.platform.Sql;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The table of the segments that are derived from samples. */
@Component
class Segments {

    private static final String OF_BATTERY = " from segment where fleet_id = :fleet and battery_id = :battery ";
    private static final String LATEST_FIRST = " order by start_time desc, start_ordinal desc ";

    private final JdbcClient jdbc;
    private final DerivedTable table;

    Segments(JdbcClient jdbc, JdbcTemplate batches) {
        this.jdbc = jdbc;
        table = new DerivedTable(batches, "segment", "start_time", "start_ordinal");
    }

    /** The segments that start from one place until a time. */
    List<SegmentRow> from(Battery battery, Position from, Instant until) {
        return at(
                        battery,
                        from,
                        "select *" + OF_BATTERY
                                + "and (start_time, start_ordinal) >= (:time, :ordinal) and start_time <= :until"
                                + " order by start_time, start_ordinal")
                .param("until", Sql.time(until))
                .query(Segments::read)
                .list();
    }

    List<SegmentHistory.DrivenTrip> latestOfDriver(Battery except, String driver, int count) {
        return jdbc.sql("""
                select s.* from segment s join battery b on (b.fleet_id, b.id) = (s.fleet_id, s.battery_id)
                where s.fleet_id = ? and s.driver = ? and s.kind = 'trip' and b.type_id = ? and b.id <> ?
                order by s.start_time desc, s.battery_id limit ?""")
                .params(except.fleet(), driver, except.type().id(), except.id(), count)
                .query((row, number) -> new SegmentHistory.DrivenTrip(
                        row.getString("battery_id"), read(row, number).segment()))
                .list();
    }

    Optional<SegmentRow> lastStartingBefore(Battery battery, long micros) {
        return at(
                        battery,
                        new Position(micros, 0),
                        "select *" + OF_BATTERY + "and start_time < :time" + LATEST_FIRST + "limit 1")
                .query(Segments::read)
                .optional();
    }

    boolean startsAt(Battery battery, Position position) {
        return at(
                                battery,
                                position,
                                "select count(*)" + OF_BATTERY + "and start_time = :time and start_ordinal = :ordinal")
                        .query(Integer.class)
                        .single()
                > 0;
    }

    /** Puts the rows in place of those that start from one place up to, but not at, another. */
    void replace(Battery battery, Position from, Position until, List<SegmentRow> rows) {
        table.replace(
                battery,
                List.of(Sql.time(from.time()), from.ordinal()),
                List.of(Sql.time(until.time()), until.ordinal()),
                rows,
                row -> columns(battery, row));
    }

    private JdbcClient.StatementSpec at(Battery battery, Position position, String statement) {
        return jdbc.sql(statement)
                .param("fleet", battery.fleet())
                .param("battery", battery.id())
                .param("time", Sql.time(position.time()))
                .param("ordinal", position.ordinal());
    }

    private static Sql.Row columns(Battery battery, SegmentRow row) {
        Segment segment = row.segment();
        return Extent.write(row.extent(), new Sql.Row(), "")
                .set("fleet_id", battery.fleet())
                .set("battery_id", battery.id())
                .set("kind", segment.kind().label())
                .set("samples", segment.samples())
                .set("charge_in_ah", segment.chargeInAh())
                .set("charge_out_ah", segment.chargeOutAh())
                .set("energy_kwh", segment.energyKwh())
                .set("distance_km", segment.distanceKm())
                .set("soc_start_percent", segment.socStartPercent())
                .set("soc_end_percent", segment.socEndPercent())
                .set("mean_soc_percent", segment.meanSocPercent())
                .set("temperature_c", segment.temperatureC())
                .set("ambient_c", segment.ambientC())
                .set("trip", segment.trip())
                .set("driver", segment.driver())
                .set("after_silence", row.afterSilence())
                .set("cycle_label", row.cycleLabel())
                .set("to_cutoff_ah", row.depth().toCutoffAh())
                .set("lowest_voltage_v", row.depth().lowestVoltageV())
                .set("next_voltage_v", row.depth().nextVoltageV())
                .set("charged_to_v", row.depth().chargedToV())
                .set("basis", segment.basis().label())
                .set("charger_energy_kwh", segment.chargerEnergyKwh())
                .set("waypoint", row.waypoint() == null ? null : row.waypoint().toArray());
    }

    static SegmentRow read(ResultSet row, int number) throws SQLException {
        Double inAh = Sql.doubleOrNull(row, "charge_in_ah");
        Double outAh = Sql.doubleOrNull(row, "charge_out_ah");
        Segment segment = new Segment(
                SegmentKind.valueOf(row.getString("kind").toUpperCase(Locale.ROOT)),
                Sql.instant(row, "start_time"),
                Sql.instant(row, "end_time"),
                row.getInt("samples"),
                inAh == null || outAh == null ? null : inAh - outAh,
                inAh,
                outAh,
                Sql.doubleOrNull(row, "energy_kwh"),
                Sql.doubleOrNull(row, "distance_km"),
                Sql.doubleOrNull(row, "soc_start_percent"),
                Sql.doubleOrNull(row, "soc_end_percent"),
                Sql.doubleOrNull(row, "mean_soc_percent"),
                Sql.doubleOrNull(row, "temperature_c"),
                Sql.doubleOrNull(row, "ambient_c"),
                row.getString("trip"),
                row.getString("driver"),
                SegmentBasis.valueOf(row.getString("basis").toUpperCase(Locale.ROOT)),
                Sql.doubleOrNull(row, "charger_energy_kwh"));
        return new SegmentRow(
                segment,
                Extent.read(row, ""),
                row.getBoolean("after_silence"),
                row.getObject("cycle_label", Integer.class),
                Depth.read(row),
                Waypoint.read(row));
    }
}
