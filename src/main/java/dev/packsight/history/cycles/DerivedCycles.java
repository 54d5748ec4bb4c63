package dev.packsight.history.cycles;

import dev.packsight.catalog.Battery;
import dev.packsight.history.DerivedTable;
import dev.packsight.history.samples.Span;
import dev.packsight.history.segments.Depth;
import dev.packsight.history.segments.Extent;
import dev.packsight.platform.Sql;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The table of cycles found in the samples. */
@Component
class DerivedCycles {

    private static final String OF_BATTERY = " from derived_cycle where fleet_id = ? and battery_id = ? ";

    /** Discharges that never draw this share of the rated capacity do not end at a cut-off. */
    private static final double LEAST_FULL_DISCHARGE = 1.0 / 3;

    private final JdbcClient jdbc;
    private final DerivedTable table;

    DerivedCycles(JdbcClient jdbc, JdbcTemplate batches) {
        this.jdbc = jdbc;
        table = new DerivedTable(batches, "derived_cycle", "cycle");
    }

    List<DerivedCycle> between(Battery battery, int first, int last, int count) {
        return jdbc.sql("select *" + OF_BATTERY + "and cycle between ? and ? order by cycle limit ?")
                .params(battery.fleet(), battery.id(), first, last, count)
                .query(DerivedCycles::read)
                .list();
    }

    /** The start of a cycle depends on what follows it, but is settled once the next has begun. */
    List<DerivedCycle> fromSecondLastBefore(Battery battery, Instant time) {
        return jdbc.sql("select *" + OF_BATTERY + "and cycle >= (select cycle" + OF_BATTERY
                        + "and start_time < ? order by cycle desc offset 1 limit 1) order by cycle")
                .params(battery.fleet(), battery.id(), battery.fleet(), battery.id(), Sql.time(time))
                .query(DerivedCycles::read)
                .list();
    }

    /** The first cycle in the span, if any, whose number was come by in this way. */
    Optional<DerivedCycle> firstNumbered(Battery battery, Numbering numbering, Span span) {
        return jdbc.sql("select *" + OF_BATTERY
                        + "and numbering = ? and end_time >= ? and start_time <= ? order by cycle limit 1")
                .params(battery.fleet(), battery.id(), numbering.name(), Sql.time(span.from()), Sql.time(span.to()))
                .query(DerivedCycles::read)
                .optional();
    }

    /** The voltage at which the discharges up to this cycle typically end. */
    Optional<Double> usualEndVoltageV(Battery battery, int lastCycle) {
        return jdbc.sql("select percentile_disc(0.5) within group (order by lowest_voltage_v)" + OF_BATTERY
                        + "and cycle <= ? and main_discharge_ah >= ? and lowest_voltage_v <= ?")
                .params(
                        battery.fleet(),
                        battery.id(),
                        lastCycle,
                        LEAST_FULL_DISCHARGE * battery.type().ratedCapacityAh(),
                        CutOff.highestV(battery.type()))
                .query(Double.class)
                .optional();
    }

    /** The voltage at which the fullest tenth of the charges up to this cycle end. A brief one may overshoot. */
    Optional<Double> fullVoltageV(Battery battery, int lastCycle) {
        return jdbc.sql("select percentile_disc(0.9) within group (order by coalesce(charged_to_v, last_charge_v))"
                        + OF_BATTERY + "and cycle <= ? and charge_ah >= ?")
                .params(
                        battery.fleet(),
                        battery.id(),
                        lastCycle,
                        LEAST_FULL_DISCHARGE * battery.type().ratedCapacityAh())
                .query(Double.class)
                .optional();
    }

    /** Makes the stored cycles from one number to another those that the list has. */
    void replace(Battery battery, int first, int last, List<DerivedCycle> derived) {
        table.replace(
                battery,
                List.of(first),
                List.of(last + 1),
                derived.stream()
                        .filter(cycle -> cycle.number() >= first && cycle.number() <= last)
                        .toList(),
                cycle -> columns(battery, cycle));
    }

    private static Sql.Row columns(Battery battery, DerivedCycle cycle) {
        Sql.Row row = UploadedCycles.columns(battery, cycle.figures())
                .set("numbering", cycle.numbering().name())
                .set("label", cycle.label())
                .set("start_ordinal", cycle.extent().first().ordinal())
                .set("end_ordinal", cycle.extent().last().ordinal())
                .set("end_time", cycle.figures().end())
                .set("main_discharge_ah", cycle.mainDischargeAh())
                .set("to_cutoff_ah", cycle.depth().toCutoffAh())
                .set("lowest_voltage_v", cycle.depth().lowestVoltageV())
                .set("next_voltage_v", cycle.depth().nextVoltageV())
                .set("charged_to_v", cycle.depth().chargedToV())
                .set("last_charge_v", cycle.lastChargeV());
        for (Phase phase : Phase.values()) {
            Extent.write(cycle.phases().get(phase), row, phase.label() + "_");
        }
        return row;
    }

    private static DerivedCycle read(ResultSet row, int number) throws SQLException {
        Map<Phase, Extent> phases = new EnumMap<>(Phase.class);
        for (Phase phase : Phase.values()) {
            if (row.getObject(phase.label() + "_start_ordinal") != null) {
                phases.put(phase, Extent.read(row, phase.label() + "_"));
            }
        }
        return new DerivedCycle(
                UploadedCycles.figures(row, Sql.instant(row, "end_time"), null),
                Numbering.valueOf(row.getString("numbering")),
                row.getObject("label", Integer.class),
                Extent.read(row, ""),
                phases,
                Sql.doubleOrNull(row, "main_discharge_ah"),
                Depth.read(row),
                Sql.doubleOrNull(row, "last_charge_v"));
    }
}
