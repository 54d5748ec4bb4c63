package dev.packsight.history.segments;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.platform.Sql;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * How far down a discharge went.
 *
 * @param toCutoffAh the charge drawn until the type's cut-off, or null if that was not reached
 * @param lowestVoltageV the lowest voltage, or null without one
 * @param nextVoltageV where the voltage would have been one sample after its lowest
 * @param chargedToV the highest voltage of the charge that led to it. A charge has this figure alone
 */
public record Depth(
        @Nullable Double toCutoffAh,
        @Nullable Double lowestVoltageV,
        @Nullable Double nextVoltageV,
        @API(status = INTERNAL) @Nullable Double chargedToV) {

    public static final Depth UNKNOWN = new Depth(null, null, null);

    @API(status = INTERNAL)
    public Depth {}

    /** A discharge of which the charge before is not known. */
    public Depth(@Nullable Double toCutoffAh, @Nullable Double lowestVoltageV, @Nullable Double nextVoltageV) {
        this(toCutoffAh, lowestVoltageV, nextVoltageV, null);
    }

    @API(status = INTERNAL)
    public Depth afterChargeTo(@Nullable Double voltageV) {
        return new Depth(toCutoffAh, lowestVoltageV, nextVoltageV, voltageV);
    }

    public static Depth read(ResultSet row) throws SQLException {
        return new Depth(
                Sql.doubleOrNull(row, "to_cutoff_ah"),
                Sql.doubleOrNull(row, "lowest_voltage_v"),
                Sql.doubleOrNull(row, "next_voltage_v"),
                Sql.doubleOrNull(row, "charged_to_v"));
    }
}
