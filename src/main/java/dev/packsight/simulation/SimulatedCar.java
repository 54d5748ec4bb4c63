package dev.packsight.simulation;

import dev.packsight.catalog.BatterySpec;
import dev.packsight.catalog.Retirement;
import dev.packsight.history.checkups.Conditions;
import dev.packsight.history.checkups.Position;
import dev.packsight.history.checkups.Reading;
import dev.packsight.history.cycles.Cycle;
import dev.packsight.history.cycles.UploadedCycle;
import dev.packsight.history.samples.Samples;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One car of a {@link SimulatedFleet}: what is true of it, and what it reports. */
public final class SimulatedCar {

    private static final double YEAR_S = 365.25 * Routine.DAY_S;
    private static final double GOLDEN_RATIO = 0.618033988749895;
    private static final int KNEE_EVERY = 8;
    private static final int REMOVED_EVERY = 10;
    private static final Duration BETWEEN_CHECKUPS = Duration.ofDays(61);
    private static final double WORKSHOP_NOISE = 0.005;

    private final String id;
    private final Instant inServiceSince;
    private final Duty duty;
    private final Ageing ageing;
    private final Sensors sensors;
    private final List<Driver> drivers;
    private final Chance chance;
    private final @Nullable Retirement retired;

    /** A retired car has lived its life by today. Any other is in service, whatever its health. */
    SimulatedCar(int number, boolean isRetired, Instant today, Chance chance) {
        this.chance = chance;
        id = String.format(Locale.ROOT, isRetired ? "old-%02d" : "car-%02d", number);
        duty = Duty.draw(number, chance);
        double kneeYears = isRetired
                ? chance.between(2.5, 5.5)
                : number % KNEE_EVERY == 3 ? chance.between(3.2, 4) : chance.between(7, 14);
        ageing = Ageing.draw(duty, kneeYears, chance);
        sensors = Sensors.draw(chance);
        drivers = List.of(Driver.numbered(number), Driver.numbered(number + 1));
        // Steps of the golden ratio spread the ages evenly in a fleet of any size.
        double years =
                isRetired ? ageing.lifeYears() + chance.between(0.1, 1.5) : 0.5 + 6.5 * (number * GOLDEN_RATIO % 1);
        inServiceSince = today.minusSeconds((long) (years * YEAR_S)).truncatedTo(ChronoUnit.DAYS);
        retired = isRetired ? retirement(number % REMOVED_EVERY == 0) : null;
    }

    /** {@code car-01} and so on; {@code old-01} for a retired car. */
    public String id() {
        return id;
    }

    public BatterySpec spec(String type) {
        return new BatterySpec(type, inServiceSince, List.of(duty.climate().depot()), retired);
    }

    public double trueCapacityAh(Instant time) {
        return ageing.capacityAh(years(time.getEpochSecond()));
    }

    /** When the true capacity falls to the type's end of life, be that past or to come. */
    public Instant trueEndOfLife() {
        return atAge(ageing.lifeYears());
    }

    /** When the loss of capacity begins to speed up, which may be after the end of life. */
    Instant trueKnee() {
        return atAge(ageing.kneeYears());
    }

    /** The number of the cycle, from one charge to the next, that the car has reached at its usual pace. */
    int cycleAt(Instant time) {
        return 1 + (int) (Math.max(0, years(time.getEpochSecond())) * 365.25 * duty.chargesPerDay());
    }

    /** A workshop's capacity tests, every two months from the first day until a time or the retirement. */
    public List<Reading> checkups(Instant until) {
        Chance noise = chance.of(-1);
        List<Reading> readings = new ArrayList<>();
        for (Instant time = inServiceSince; time.isBefore(inServiceUntil(until)); time = time.plus(BETWEEN_CHECKUPS)) {
            double days = (double) Duration.between(inServiceSince, time).toDays();
            double airC = duty.climate()
                    .seasonC((double) time.minus(BETWEEN_CHECKUPS.dividedBy(2)).getEpochSecond());
            readings.add(new Reading(
                    new Position(
                            time,
                            null,
                            cycleAt(time),
                            Math.rint(days * duty.fullCyclesPerDay()),
                            Math.rint(days * duty.kmPerDay())),
                    testedAh(time, noise),
                    null,
                    readings.isEmpty() ? Conditions.UNKNOWN : duty.conditions(airC)));
        }
        return readings;
    }

    /**
     * One cycle in {@code every}, from the first to the last before a time or the retirement, each with a capacity, a
     * charge from part-way down, and the rest after it. Telemetry from that time on goes on with the next number.
     */
    public List<UploadedCycle> cycles(Instant until, int every) {
        int end = cycleAt(inServiceUntil(until).truncatedTo(ChronoUnit.DAYS));
        return IntStream.iterate(1, number -> number < end, number -> number + every)
                .mapToObj(this::cycle)
                .toList();
    }

    /**
     * What the car reports, every ten seconds while it is awake, as one table for each working day from the one that
     * holds {@code from}. A day's last charge ends by six the next morning. Each table is made when it is asked for.
     */
    public Iterable<Samples> telemetry(Instant from, int days) {
        Instant first = from.truncatedTo(ChronoUnit.DAYS);
        return () -> {
            Chance run = chance.of(first.getEpochSecond());
            Car car = parked(first, run.between(0.55, 0.9), run);
            Routine routine = new Routine(car, duty, drivers, run);
            return IntStream.range(0, days)
                    .mapToObj(day -> {
                        long midnightS = first.getEpochSecond() + (long) day * Routine.DAY_S;
                        car.age(ageing, years(midnightS));
                        return routine.day(midnightS);
                    })
                    .iterator();
        };
    }

    /** The car at its true age and a state of charge from 0 to 1, with a drive that is about to begin. */
    Departure departure(Instant time, double soc) {
        Chance run = chance.of(time.getEpochSecond());
        Car car = parked(time, soc, run);
        car.age(ageing, years(time.getEpochSecond()));
        return new Departure(car, new Drive(car, duty, drivers.get(0), run), run);
    }

    record Departure(Car car, Drive drive, Chance chance) {}

    private UploadedCycle cycle(int number) {
        Chance run = chance.of(-1L - number);
        Instant start = atAge((number - 0.5) / duty.chargesPerDay() / 365.25).truncatedTo(ChronoUnit.MINUTES);
        Car car =
                parked(start, Math.max(0.08, run.between(duty.plugInPercent() - 35, duty.plugInPercent()) / 100), run);
        car.age(ageing, years(start.getEpochSecond()));
        double airC = Math.rint(car.airC());
        Charger charger = run.happens(duty.fastShare()) ? Charger.DC : Charger.L2;
        charger.charge(car, duty.targetPercent(charger), Double.MAX_VALUE, run);
        double usualAh = Math.rint(duty.depthPercent() * SimulatedFleet.RATED_AH) / 100;
        return new UploadedCycle(
                new Cycle(number, start, null, null, usualAh, testedAh(start, run), airC),
                ChargeLog.curves(car.drainReports()));
    }

    private Car parked(Instant time, double soc, Chance run) {
        double odometerKm = Math.max(0, years(time.getEpochSecond())) * 365.25 * duty.kmPerDay();
        return new Car(
                duty.climate(), sensors, new Car.Start(time.getEpochSecond(), odometerKm, cycleAt(time), soc), run);
    }

    private double testedAh(Instant time, Chance noise) {
        return Math.rint(100 * trueCapacityAh(time) * noise.factor(WORKSHOP_NOISE)) / 100;
    }

    private Retirement retirement(boolean isRemovedEarly) {
        Instant time = atAge(ageing.lifeYears() * (isRemovedEarly ? 0.7 : 1));
        return new Retirement(
                time, cycleAt(time), isRemovedEarly ? Retirement.Reason.REMOVED : Retirement.Reason.FAILED);
    }

    private Instant inServiceUntil(Instant until) {
        Instant left = retired == null ? null : retired.time();
        return left != null && left.isBefore(until) ? left : until;
    }

    private Instant atAge(double years) {
        return inServiceSince.plusSeconds((long) (years * YEAR_S));
    }

    private double years(long epochS) {
        return (epochS - inServiceSince.getEpochSecond()) / YEAR_S;
    }
}
