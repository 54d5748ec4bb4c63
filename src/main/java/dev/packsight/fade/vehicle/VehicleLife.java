package dev.packsight.fade.vehicle;

import dev.packsight.fade.law.Stress;
import dev.packsight.physics.RoadLoad;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a vehicle is driven, charged and lent to the grid, and in what climate.
 *
 * @param chargers the three levels, in order
 * @param temperaturesC a series, or null for the temperature of the stress
 * @param stress what the temperature and the parked state of charge are taken from
 */
public record VehicleLife(
        RoadLoad vehicle,
        double ratedAh,
        double voltageV,
        double kmPerDay,
        Trace trace,
        List<Charger> chargers,
        Task solar,
        Task regulation,
        Task peakShaving,
        double @Nullable [] temperaturesC,
        Stress stress,
        Habits habits) {

    /** A level of charger, with its share of the energy from the grid, from 0 to 1. */
    public record Charger(double kw, double share) {}

    /** What a battery's past says, where the request does not. Each takes the place of what the network would work out. */
    public record Habits(
            @Nullable Double cyclesPerKm,
            @Nullable Double dischargeCRate,
            @Nullable Double chargeCRate,
            @Nullable Double depth) {}

    double packKwh() {
        return ratedAh * voltageV / 1000;
    }
}
