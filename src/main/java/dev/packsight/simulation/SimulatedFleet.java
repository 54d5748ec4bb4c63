package dev.packsight.simulation;

import dev.packsight.catalog.BatteryTypeSpec;
import dev.packsight.catalog.Vehicle;
import dev.packsight.catalog.Warranty;
import dev.packsight.physics.RoadLoad;
import java.time.Instant;

/**
 * Any number of city cars, from half a year to seven years old. A car depends only on the seed, the day and its number,
 * so cars can be made one at a time, in any order and on any thread.
 *
 * @param today the instant at which the cars have their ages
 */
public record SimulatedFleet(long seed, Instant today) {

    static final double RATED_AH = 120;
    static final double END_OF_LIFE_PERCENT = 80;
    static final int CELLS_IN_SERIES = 96;
    static final RoadLoad BODY = new RoadLoad(1520, 0.29, 2.3, 0.01);

    /** The type that the cars are of. */
    public static final BatteryTypeSpec TYPE = new BatteryTypeSpec(
            RATED_AH,
            355.0,
            "NMC",
            null,
            END_OF_LIFE_PERCENT,
            null,
            new Vehicle(BODY.massKg(), BODY.dragCoefficient(), BODY.frontalAreaM2(), BODY.rollingResistance()),
            new Warranty(8.0, 200_000.0, 70.0));

    /** The car with this number, from 1 on. */
    public SimulatedCar car(int number) {
        return new SimulatedCar(number, false, today, new Chance(seed).of(number));
    }

    /** The retired car with this number, from 1 on. It failed at its end of life; one in ten was removed earlier. */
    public SimulatedCar retiredCar(int number) {
        return new SimulatedCar(number, true, today, new Chance(seed).of(-number));
    }
}
