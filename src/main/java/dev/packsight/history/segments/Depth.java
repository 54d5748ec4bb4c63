package dev.packsight.history.segments;

import dev.packsight.platform.Sql;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/**
 * How far down a discharge went.
 *
 * @param toCutoffAh the charge drawn until the type's cut-off, or null if that was not reached
 * @param lowestVoltageV the lowest voltage, or null without one
 * @param nextVoltageV where the voltage would have been one sample after its lowest
 */
public record Depth(
        @Nullable Double toCutoffAh,
        @Nullable Double lowestVoltageV,
        @Nullable Double nextVoltageV) {

    public static final Depth UNKNOWN = new Depth(null, null, null);

    public static Depth read(ResultSet row) throws SQLException {
        return new Depth(
                Sql.doubleOrNull(row, "to_cutoff_ah"),
                Sql.doubleOrNull(row, "lowest_voltage_v"),
                Sql.doubleOrNull(row, "next_voltage_v"));
    }
}
