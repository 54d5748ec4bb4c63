package dev.packsight.ingest.samples;

import dev.packsight.catalog.Battery;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** What each battery's uploads have shown of its logger. */
@Component
class Habits {

    /** What is not known is null. */
    record Habit(
            @Nullable Boolean dischargePositive, @Nullable Boolean socAsFraction) {
        static final Habit UNKNOWN = new Habit(null, null);
    }

    private final JdbcClient jdbc;

    Habits(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    Habit of(Battery battery) {
        return jdbc.sql(
                        "select discharge_positive, soc_as_fraction from logger_habit where fleet_id = ? and battery_id = ?")
                .params(battery.fleet(), battery.id())
                .query((row, number) -> new Habit(row.getObject(1, Boolean.class), row.getObject(2, Boolean.class)))
                .optional()
                .orElse(Habit.UNKNOWN);
    }

    void put(Battery battery, Habit habit) {
        jdbc.sql("""
                insert into logger_habit (fleet_id, battery_id, discharge_positive, soc_as_fraction) values (?, ?, ?, ?)
                on conflict (fleet_id, battery_id) do update
                set discharge_positive = excluded.discharge_positive, soc_as_fraction = excluded.soc_as_fraction""")
                .param(battery.fleet())
                .param(battery.id())
                .param(habit.dischargePositive())
                .param(habit.socAsFraction())
                .update();
    }
}
