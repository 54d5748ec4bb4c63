package dev.packsight.history.sessions;

import dev.packsight.catalog.Battery;
import dev.packsight.history.samples.Span;
import dev.packsight.platform.Sql;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;

/** The table of charging sessions. Every list is in the order of time. */
@Component
class Sessions {
    private static final String OF_BATTERY = " from charging_session where fleet_id = ? and battery_id = ? ";
    private static final String STARTING_IN = OF_BATTERY + "and start_time between ? and ? ";

    private final JdbcTemplate jdbc;

    Sessions(JdbcTemplate jdbc) {
        this.jdbc = jdbc;
    }

    /** As they were uploaded. */
    List<ChargingSession> given(Battery battery, Span starts, int count) {
        return jdbc.query(
                "select *" + STARTING_IN + "order by start_time limit " + count,
                (row, number) -> read(row),
                arguments(battery, starts));
    }

    List<StoredSession> completed(Battery battery, Span starts) {
        return jdbc.query(
                "select *" + STARTING_IN + "order by start_time",
                (row, number) -> StoredSession.read(row),
                arguments(battery, starts));
    }

    /** From the first start to the last, of the sessions whose SoC the samples in this span may bear on. */
    Optional<Span> searching(Battery battery, Span samples) {
        return Objects.requireNonNull(jdbc.queryForObject(
                "select min(start_time) as first, max(start_time) as last" + OF_BATTERY
                        + "and searched_until >= ? and start_time <= ?",
                (row, number) -> row.getObject("first") == null
                        ? Optional.<Span>empty()
                        : Optional.of(Span.of(Sql.instant(row, "first"), Sql.instant(row, "last"))),
                arguments(battery, samples)));
    }

    void insert(Battery battery, Collection<ChargingSession> sessions) {
        if (!sessions.isEmpty()) {
            Sql.insert(
                    jdbc,
                    "charging_session",
                    sessions.stream().map(session -> columns(battery, session)).toList());
        }
    }

    void putFound(Battery battery, Map<Instant, SessionEnds.Found> found) {
        jdbc.batchUpdate("""
                update charging_session set found_soc_start_percent = ?, found_soc_end_percent = ?, found_error_points = ?,
                    found_odometer_km = ?, searched_until = ?
                where fleet_id = ? and battery_id = ? and start_time = ?""", List.copyOf(found.entrySet()), found.size(), (statement, entry) -> {
            SessionEnds.Found ends = entry.getValue();
            statement.setObject(1, ends.socStartPercent(), Types.DOUBLE);
            statement.setObject(2, ends.socEndPercent(), Types.DOUBLE);
            statement.setDouble(3, ends.errorPoints());
            statement.setObject(4, ends.odometerKm(), Types.DOUBLE);
            statement.setObject(5, Sql.time(ends.searchedUntil()));
            statement.setString(6, battery.fleet());
            statement.setString(7, battery.id());
            statement.setObject(8, Sql.time(entry.getKey()));
        });
    }

    void delete(Battery battery, Span starts) {
        jdbc.update("delete" + STARTING_IN, arguments(battery, starts));
    }

    static ChargingSession read(ResultSet row) throws SQLException {
        return new ChargingSession(
                Sql.instant(row, "start_time"),
                Sql.instant(row, "end_time"),
                Sql.doubleOrNull(row, "soc_start_percent"),
                Sql.doubleOrNull(row, "soc_end_percent"),
                Sql.doubleOrNull(row, "charger_energy_kwh"),
                Sql.doubleOrNull(row, "energy_added_kwh"),
                Sql.doubleOrNull(row, "odometer_km"),
                Sql.doubleOrNull(row, "temperature_c"),
                row.getString("charger"),
                row.getObject("dc", Boolean.class));
    }

    private static Sql.Row columns(Battery battery, ChargingSession session) {
        return new Sql.Row()
                .set("fleet_id", battery.fleet())
                .set("battery_id", battery.id())
                .set("start_time", session.start())
                .set("end_time", session.end())
                .set("soc_start_percent", session.socStartPercent())
                .set("soc_end_percent", session.socEndPercent())
                .set("charger_energy_kwh", session.chargerEnergyKwh())
                .set("energy_added_kwh", session.energyAddedKwh())
                .set("odometer_km", session.odometerKm())
                .set("temperature_c", session.temperatureC())
                .set("charger", session.charger())
                .set("dc", session.dc());
    }

    private static Object[] arguments(Battery battery, Span span) {
        return new Object[] {battery.fleet(), battery.id(), Sql.time(span.from()), Sql.time(span.to())};
    }
}
