package dev.packsight.range.model;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A recorded trip in whole steps.
 *
 * @param battery the vehicle
 * @param driver the driver, if known
 * @param route what a plan of this trip would have said
 * @param socPercent the reported state of charge at the start and after each step; the first and last are known
 * @param drawnAh the charge drawn in each step, NaN without a current
 * @param voltageV the mean voltage, NaN if unknown
 * @param startKm the odometer at the start, NaN if unknown
 * @param endKm the odometer after the last step, NaN if unknown
 */
public record Trip(
        String battery,
        @Nullable String driver,
        Route route,
        double[] socPercent,
        double[] drawnAh,
        double voltageV,
        @API(status = INTERNAL) double startKm,
        @API(status = INTERNAL) double endKm) {

    @API(status = INTERNAL)
    public Trip {}

    /** A trip without an odometer. */
    public Trip(
            String battery,
            @Nullable String driver,
            Route route,
            double[] socPercent,
            double[] drawnAh,
            double voltageV) {
        this(battery, driver, route, socPercent, drawnAh, voltageV, Double.NaN, Double.NaN);
    }

    /** The mean voltage of the trips that have one, or 0. */
    public static double meanVoltageV(List<Trip> trips) {
        return trips.stream()
                .mapToDouble(Trip::voltageV)
                .filter(volts -> volts > 0)
                .average()
                .orElse(0);
    }

    public double startPercent() {
        return socPercent[0];
    }

    public double dropPercent() {
        return socPercent[0] - socPercent[route.steps()];
    }

    /** NaN unless the current is known throughout. */
    public double totalAh() {
        return Arrays.stream(drawnAh).sum();
    }

    public Trip withRoute(Route other) {
        return new Trip(battery, driver, other, socPercent, drawnAh, voltageV, startKm, endKm);
    }
}
