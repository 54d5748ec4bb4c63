package dev.packsight.simulation;

import dev.packsight.history.samples.Samples;
import java.util.List;

/** A car's working day: a few trips, a fast charge if the next one needs it, and a charge in the evening. */
final class Routine {

    static final int DAY_S = 86_400;

    private static final double HOUR_S = 3600;
    private static final double DAY_OFF = 0.08;
    private static final double CAUTIOUS_POINTS_PER_KM = 0.65;
    private static final double RESERVE_PERCENT = 12;

    private final Car car;
    private final Duty duty;
    private final List<Driver> drivers;
    private final Chance chance;

    Routine(Car car, Duty duty, List<Driver> drivers, Chance chance) {
        this.car = car;
        this.duty = duty;
        this.drivers = drivers;
        this.chance = chance;
    }

    Samples day(long midnightS) {
        if (!chance.happens(DAY_OFF)) {
            car.sleepUntil(midnightS + chance.between(6.5, 9) * HOUR_S);
            work(midnightS + 20 * HOUR_S);
            plugIn(midnightS + 29.9 * HOUR_S);
        }
        return car.drainReports();
    }

    private void work(double lastDepartureS) {
        Driver driver = drivers.get(chance.happens(0.7) ? 0 : 1);
        int trips = 2 + chance.below(3);
        for (int trip = 0; trip < trips && car.epochS() < lastDepartureS; trip++) {
            double distanceKm = Math.min(110, 0.95 * duty.kmPerDay() / trips * chance.factor(0.5));
            if (car.gauge().reportedPercent() < RESERVE_PERCENT + CAUTIOUS_POINTS_PER_KM * distanceKm) {
                Charger.DC.charge(car, duty.targetPercent(Charger.DC), car.epochS() + 1.5 * HOUR_S, chance);
            }
            new Drive(car, duty, driver, chance).cover(distanceKm);
            car.sleepUntil(car.epochS() + chance.between(0.25, 2.5) * HOUR_S);
        }
    }

    private void plugIn(double neededS) {
        if (car.gauge().reportedPercent() >= duty.plugInPercent()) {
            return;
        }
        Charger charger =
                chance.happens(duty.fastShare()) ? Charger.DC : chance.happens(0.08) ? Charger.L1 : Charger.L2;
        // Now and then the car is unplugged early.
        double latestS =
                chance.happens(0.1) ? Math.min(neededS, car.epochS() + chance.between(0.5, 1.2) * HOUR_S) : neededS;
        charger.charge(car, duty.targetPercent(charger), latestS, chance);
    }
}
