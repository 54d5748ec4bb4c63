package dev.packsight.history.cycles;

import dev.packsight.catalog.Battery;
import dev.packsight.history.samples.BlockCodec;
import dev.packsight.history.samples.Samples;
import dev.packsight.platform.Sql;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The table of cycles that were uploaded as such. */
@Component
class UploadedCycles {

    private static final String OF_BATTERY = " from uploaded_cycle where fleet_id = ? and battery_id = ? ";

    private final JdbcClient jdbc;
    private final JdbcTemplate batches;

    UploadedCycles(JdbcClient jdbc, JdbcTemplate batches) {
        this.jdbc = jdbc;
        this.batches = batches;
    }

    List<Cycle> between(Battery battery, int first, int last, int count) {
        return jdbc.sql("select cycle, start_time, charge_ah, discharge_ah, capacity_ah, ambient_c" + OF_BATTERY
                        + "and cycle between ? and ? order by cycle limit ?")
                .params(battery.fleet(), battery.id(), first, last, count)
                .query((row, number) -> figures(row, null, Sql.doubleOrNull(row, "capacity_ah")))
                .list();
    }

    /** These cycles with their curves, by number. */
    Map<Integer, UploadedCycle> whole(Battery battery, int[] numbers) {
        Map<Integer, UploadedCycle> found = new HashMap<>();
        jdbc.sql("select *" + OF_BATTERY + "and cycle = any(?)")
                .params(battery.fleet(), battery.id(), numbers)
                .query(row -> {
                    Map<Phase, Samples> curves = new EnumMap<>(Phase.class);
                    for (Phase phase : Phase.values()) {
                        byte[] curve = row.getBytes(curveColumn(phase));
                        if (curve != null) {
                            curves.put(phase, BlockCodec.decode(curve));
                        }
                    }
                    found.put(
                            row.getInt("cycle"),
                            new UploadedCycle(figures(row, null, Sql.doubleOrNull(row, "capacity_ah")), curves));
                });
        return found;
    }

    SortedMap<Integer, Samples> curves(Battery battery, Phase phase, int first, int last) {
        SortedMap<Integer, Samples> curves = new TreeMap<>();
        jdbc.sql("select cycle, " + curveColumn(phase) + OF_BATTERY + "and cycle between ? and ? and "
                        + curveColumn(phase) + " is not null")
                .params(battery.fleet(), battery.id(), first, last)
                .query(row -> {
                    curves.put(row.getInt(1), BlockCodec.decode(row.getBytes(2)));
                });
        return curves;
    }

    void put(Battery battery, Collection<UploadedCycle> cycles) {
        int[] numbers =
                cycles.stream().mapToInt(cycle -> cycle.figures().cycle()).toArray();
        jdbc.sql("delete" + OF_BATTERY + "and cycle = any(?)")
                .params(battery.fleet(), battery.id(), numbers)
                .update();
        List<Sql.Row> rows = new ArrayList<>();
        for (UploadedCycle cycle : cycles) {
            Sql.Row row = columns(battery, cycle.figures())
                    .set("capacity_ah", cycle.figures().capacityAh());
            for (Phase phase : Phase.values()) {
                Samples curve = cycle.curves().get(phase);
                row.set(curveColumn(phase), curve == null ? null : BlockCodec.encode(curve));
            }
            rows.add(row);
        }
        Sql.insert(batches, "uploaded_cycle", rows);
    }

    void delete(Battery battery, int first, int last) {
        jdbc.sql("delete" + OF_BATTERY + "and cycle between ? and ?")
                .params(battery.fleet(), battery.id(), first, last)
                .update();
    }

    /** The columns that both tables of cycles have. */
    static Sql.Row columns(Battery battery, Cycle cycle) {
        return new Sql.Row()
                .set("fleet_id", battery.fleet())
                .set("battery_id", battery.id())
                .set("cycle", cycle.cycle())
                .set("start_time", cycle.start())
                .set("charge_ah", cycle.chargeAh())
                .set("discharge_ah", cycle.dischargeAh())
                .set("ambient_c", cycle.ambientC());
    }

    static Cycle figures(ResultSet row, @Nullable Instant end, @Nullable Double capacityAh) throws SQLException {
        return new Cycle(
                row.getInt("cycle"),
                Sql.instantOrNull(row, "start_time"),
                end,
                Sql.doubleOrNull(row, "charge_ah"),
                Sql.doubleOrNull(row, "discharge_ah"),
                capacityAh,
                Sql.doubleOrNull(row, "ambient_c"));
    }

    private static String curveColumn(Phase phase) {
        return phase.label() + "_curve";
    }
}
