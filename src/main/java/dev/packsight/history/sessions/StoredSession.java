package dev.packsight.history.sessions;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.platform.Sql;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.apiguardian.api.API;

/**
 * A session, with the SoC and odometer that it lacks taken from the samples near its ends.
 *
 * @param socErrorPoints the standard deviation that taking them so adds to its rise of SoC
 */
@API(status = INTERNAL)
public record StoredSession(ChargingSession session, double socErrorPoints) {
    /** Reads a row of the table {@code charging_session}. */
    public static StoredSession read(ResultSet row) throws SQLException {
        ChargingSession given = Sessions.read(row);
        return new StoredSession(
                given.orElse(new ChargingSession(
                        given.start(),
                        given.end(),
                        Sql.doubleOrNull(row, "found_soc_start_percent"),
                        Sql.doubleOrNull(row, "found_soc_end_percent"),
                        null,
                        null,
                        Sql.doubleOrNull(row, "found_odometer_km"),
                        null,
                        null,
                        null)),
                row.getDouble("found_error_points"));
    }
}
