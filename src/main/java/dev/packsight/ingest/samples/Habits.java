package dev.packsight.ingest.samples;

import dev.packsight.catalog.Battery;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

/** What each battery's uploads have shown of its logger. */
@Component
class Habits {
    private static final TypeReference<Map<String, String>> UNITS = new TypeReference<>() {};

    /** The sign of all currents that are stored after a time is only assumed. They came under this header. */
    record Assumption(String header, long afterMicros) {}

    /**
     * What is not known is null.
     *
     * @param units the units that columns turned out to have, by header
     */
    record Habit(
            @Nullable Boolean dischargePositive,
            @Nullable Boolean socAsFraction,
            Map<String, String> units,
            @Nullable Assumption assumption) {
        static final Habit UNKNOWN = new Habit(null, null, Map.of(), null);

        /** Whether the logger's currents are reversed on their way in. */
        boolean reverses() {
            return Boolean.TRUE.equals(dischargePositive);
        }

        Habit withSign(boolean isDischargePositive) {
            return new Habit(isDischargePositive, socAsFraction, units, assumption);
        }

        Habit withSocAsFraction(@Nullable Boolean isFraction) {
            return new Habit(dischargePositive, isFraction, units, assumption);
        }

        Habit withUnits(Map<String, String> found) {
            return new Habit(dischargePositive, socAsFraction, found, assumption);
        }

        Habit withAssumption(@Nullable Assumption open) {
            return new Habit(dischargePositive, socAsFraction, units, open);
        }
    }

    private final JdbcClient jdbc;

    Habits(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    Habit of(Battery battery) {
        return jdbc.sql("""
                select discharge_positive, soc_as_fraction, units, assumed_header, assumed_after_micros
                from logger_habit where fleet_id = ? and battery_id = ?""")
                .params(battery.fleet(), battery.id())
                .query((row, number) -> new Habit(
                        row.getObject(1, Boolean.class),
                        row.getObject(2, Boolean.class),
                        row.getString(3) == null
                                ? Map.of()
                                : JsonMapper.shared().readValue(row.getString(3), UNITS),
                        row.getString(4) == null ? null : new Assumption(row.getString(4), row.getLong(5))))
                .optional()
                .orElse(Habit.UNKNOWN);
    }

    void put(Battery battery, Habit habit) {
        Assumption open = habit.assumption();
        jdbc.sql("""
                insert into logger_habit (fleet_id, battery_id, discharge_positive, soc_as_fraction, units,
                                          assumed_header, assumed_after_micros)
                values (?, ?, ?, ?, ?, ?, ?)
                on conflict (fleet_id, battery_id) do update
                set discharge_positive = excluded.discharge_positive, soc_as_fraction = excluded.soc_as_fraction,
                    units = excluded.units, assumed_header = excluded.assumed_header,
                    assumed_after_micros = excluded.assumed_after_micros""")
                .param(battery.fleet())
                .param(battery.id())
                .param(habit.dischargePositive())
                .param(habit.socAsFraction())
                .param(habit.units().isEmpty() ? null : JsonMapper.shared().writeValueAsString(habit.units()))
                .param(open == null ? null : open.header())
                .param(open == null ? null : open.afterMicros())
                .update();
    }
}
