package dev.packsight.simulation;

import dev.packsight.catalog.BatterySpec;
import dev.packsight.history.checkups.Conditions;
import dev.packsight.history.checkups.Position;
import dev.packsight.history.checkups.Reading;
import dev.packsight.history.samples.Samples;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** One car of a {@link SimulatedFleet}: what is true of it, and what it reports. */
public final class SimulatedCar {

    private static final double YEAR_S = 365.25 * Routine.DAY_S;
    private static final double GOLDEN_RATIO = 0.618033988749895;
    private static final int KNEE_EVERY = 8;
    private static final Duration BETWEEN_CHECKUPS = Duration.ofDays(61);
    private static final double WORKSHOP_NOISE = 0.005;

    private final int number;
    private final Instant inServiceSince;
    private final Duty duty;
    private final Ageing ageing;
    private final Sensors sensors;
    private final List<Driver> drivers;
    private final Chance chance;

    SimulatedCar(int number, Instant today, Chance chance) {
        this.number = number;
        this.chance = chance;
        // Steps of the golden ratio spread the ages evenly in a fleet of any size.
        double years = 0.5 + 6.5 * (number * GOLDEN_RATIO % 1);
        inServiceSince = today.minusSeconds((long) (years * YEAR_S)).truncatedTo(ChronoUnit.DAYS);
        duty = Duty.draw(number, chance);
        double kneeYears = number % KNEE_EVERY == 3 ? chance.between(3.2, 4) : chance.between(7, 14);
        ageing = Ageing.draw(duty, kneeYears, chance);
        sensors = Sensors.draw(chance);
        drivers = List.of(Driver.numbered(number), Driver.numbered(number + 1));
    }

    /** {@code car-01} and so on. */
    public String id() {
        return String.format(Locale.ROOT, "car-%02d", number);
    }

    public BatterySpec spec(String type) {
        return new BatterySpec(type, inServiceSince, List.of(duty.climate().depot()), null);
    }

    public double trueCapacityAh(Instant time) {
        return ageing.capacityAh(years(time.getEpochSecond()));
    }

    /** A workshop's capacity tests, every two months from the first day until a time. */
    public List<Reading> checkups(Instant until) {
        Chance noise = chance.of(-1);
        List<Reading> readings = new ArrayList<>();
        for (Instant time = inServiceSince; time.isBefore(until); time = time.plus(BETWEEN_CHECKUPS)) {
            double days = (double) Duration.between(inServiceSince, time).toDays();
            double airC = duty.climate()
                    .seasonC((double) time.minus(BETWEEN_CHECKUPS.dividedBy(2)).getEpochSecond());
            readings.add(new Reading(
                    new Position(
                            time,
                            null,
                            null,
                            Math.rint(days * duty.fullCyclesPerDay()),
                            Math.rint(days * duty.kmPerDay())),
                    Math.rint(100 * trueCapacityAh(time) * noise.factor(WORKSHOP_NOISE)) / 100,
                    null,
                    readings.isEmpty() ? Conditions.UNKNOWN : duty.conditions(airC)));
        }
        return readings;
    }

    /**
     * What the car reports, every ten seconds while it is awake, as one table for each working day from the one that
     * holds {@code from}. A day's last charge ends by six the next morning. Each table is made when it is asked for.
     */
    public Iterable<Samples> telemetry(Instant from, int days) {
        long firstS = from.truncatedTo(ChronoUnit.DAYS).getEpochSecond();
        return () -> {
            Chance run = chance.of(firstS);
            double odometerKm = Math.max(0, years(firstS)) * 365.25 * duty.kmPerDay();
            Car car = new Car(duty.climate(), sensors, firstS, odometerKm, run);
            Routine routine = new Routine(car, duty, drivers, run);
            return IntStream.range(0, days)
                    .mapToObj(day -> {
                        long midnightS = firstS + (long) day * Routine.DAY_S;
                        car.age(ageing, years(midnightS));
                        return routine.day(midnightS);
                    })
                    .iterator();
        };
    }

    private double years(long epochS) {
        return (epochS - inServiceSince.getEpochSecond()) / YEAR_S;
    }
}
