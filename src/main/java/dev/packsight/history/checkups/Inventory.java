package dev.packsight.history.checkups;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import org.apiguardian.api.API;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;

/** Tells what kinds of data batteries have, in one statement for all of them. */
@API(status = INTERNAL)
@Service
public class Inventory {
    /** Each looks at a battery's latest rows alone, so that a live batch does not pay for its age. */
    private static final String HOLDINGS =
            """
            select b.id,
                   t.rated_energy_kwh is not null or t.nominal_voltage_v is not null as has_voltage,
                   t.rated_capacity_derived and t.nominal_voltage_v is null as kwh_alone,
                   coalesce(trips.distance, false) as has_distance,
                   coalesce(trips.soc, false) as has_trip_soc,
                   charges.found > 0 as has_charge,
                   coalesce(charges.soc, false) as has_charge_soc,
                   coalesce(charges.current, false) as has_current,
                   coalesce(charges.energy, false) as has_energy,
                   exists (select from segment s where %1$s and kind = 'discharge')
                       or exists (select from uploaded_cycle s where %1$s) as is_cycled,
                   exists (select from charging_checkup s where %1$s)
                       or exists (select from uploaded_checkup s where %1$s)
                       or exists (select from uploaded_cycle s where %1$s and capacity_ah > 0)
                       or exists (select from (select * from derived_cycle s where %1$s order by cycle desc limit 200) c
                                  where to_cutoff_ah > 0 or (t.min_voltage_v is null and main_discharge_ah >= t.rated_capacity_ah / 3
                                      and lowest_voltage_v <= coalesce(0.95 * t.nominal_voltage_v, 'Infinity'))) as is_measured,
                   coalesce(charges.long_session, false)
                       or exists (select from segment_measurement s where %1$s and energy_kwh is not null) as is_metered
            from battery b
                join battery_type t on (t.fleet_id, t.id) = (b.fleet_id, b.type_id),
                lateral (select bool_or(distance_km > 0) as distance, bool_or(distance_km > 0 and soc_start_percent > soc_end_percent) as soc
                         from (select * from segment s where %1$s and kind = 'trip' order by start_time desc limit 20) latest) trips,
                lateral (select count(*) as found, bool_or(points is not null) as soc, bool_or(current) as current, bool_or(energy) as energy,
                                bool_or(session and points >= %2$s) as long_session
                         from ((select soc_end_percent - soc_start_percent as points, basis = 'current' as current, basis = 'energy' as energy, false as session
                                from segment s where %1$s and kind = 'charge' order by start_time desc limit 20)
                               union all
                               (select coalesce(soc_end_percent, found_soc_end_percent) - coalesce(soc_start_percent, found_soc_start_percent), false, true, true
                                from charging_session s where %1$s order by start_time desc limit 200)) latest) charges
            where b.fleet_id = ? and b.id = any (?)
            order by b.id""".formatted("(s.fleet_id, s.battery_id) = (b.fleet_id, b.id)", ChargeCounter.LEAST_SOC_POINTS);

    /** The first thing that a battery lacks for a capacity. */
    public enum Lack {
        NOTHING,
        CHARGE,
        FULL_DISCHARGE,
        CURRENT_OR_ENERGY,
        SOC,
        RATED_ENERGY,
        VOLTAGE,
        LONG_CHARGE
    }

    /**
     * What one battery has.
     *
     * @param isCycled whether it has discharges or cycles and no trip, as a laboratory cell does
     */
    public record Holdings(
            String battery,
            Lack forCapacity,
            boolean hasCharge,
            boolean hasDistance,
            boolean hasTripSoc,
            boolean isCycled) {}

    private final JdbcClient jdbc;

    Inventory(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    public List<Holdings> of(String fleet, Collection<String> batteries) {
        return jdbc.sql(HOLDINGS)
                .param(fleet)
                .param(batteries.toArray(String[]::new))
                .query((row, number) -> new Holdings(
                        row.getString("id"),
                        lack(row),
                        row.getBoolean("has_charge"),
                        row.getBoolean("has_distance"),
                        row.getBoolean("has_trip_soc"),
                        isCycled(row)))
                .list();
    }

    private static boolean isCycled(ResultSet row) throws SQLException {
        return row.getBoolean("is_cycled") && !row.getBoolean("has_distance");
    }

    private static Lack lack(ResultSet row) throws SQLException {
        if (row.getBoolean("is_measured") || (row.getBoolean("is_metered") && row.getBoolean("has_voltage"))) {
            return Lack.NOTHING;
        }
        if (isCycled(row) && !row.getBoolean("has_charge_soc")) {
            return Lack.FULL_DISCHARGE;
        }
        if (!row.getBoolean("has_charge")) {
            return Lack.CHARGE;
        }
        if (!row.getBoolean("has_current") && !row.getBoolean("has_energy")) {
            return Lack.CURRENT_OR_ENERGY;
        }
        if (!row.getBoolean("has_charge_soc")) {
            return Lack.SOC;
        }
        if (!row.getBoolean("has_current") && !row.getBoolean("has_voltage")) {
            return Lack.RATED_ENERGY;
        }
        return row.getBoolean("kwh_alone") && !row.getBoolean("has_energy") ? Lack.VOLTAGE : Lack.LONG_CHARGE;
    }
}
