package dev.packsight.range.model;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.numerics.NormalEquations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Finds {@link Habits} from trips without retraining, as the posterior of a linear mixed model of each trip's charge.
 * Few trips, or noisy ones, leave a vehicle close to the fleet.
 */
public final class HabitFit {

    /** The vehicle's effects: on everything, on the base load, on the road load, on heating and on cooling. */
    private static final double[] VEHICLE_SD = {0.12, 0.15, 0.03, 0.2, 0.2};

    /** Which of the effects after the first each {@link Factor} takes. */
    private static final int[] EFFECT_OF_FACTOR = {1, 2, 2, 2, 0, 3, 4};

    private static final double DRIVER_SD = 0.08;
    private static final double OTHER_VEHICLE_SD = 0.08;
    private static final double GAIN_SD = 0.01;

    private static final double OUTLIER_Z = 2;

    private final String battery;
    private final List<Evidence> trips;
    private final List<String> drivers;
    private final List<String> others;

    /**
     * What one trip says about its vehicle and driver.
     *
     * @param battery the vehicle
     * @param driver the driver, if known
     * @param expected the fleet's charge for this trip, by factor
     * @param drawn the charge that it took: counted, or else read from the gauge
     * @param variance how far the two may differ by chance
     * @param unexplainedDrop the fall of the gauge beyond what the counted charge explains; NaN without a current
     * @param dropVariance how far that may be from zero by chance
     */
    public record Evidence(
            String battery,
            @Nullable String driver,
            double[] expected,
            double drawn,
            double variance,
            double unexplainedDrop,
            double dropVariance) {

        public static Evidence of(Trip trip, double[][] terms, Core core) {
            Transition transition = core.transition();
            double[] totals = new double[Term.ALL.size()];
            for (double[] step : terms) {
                Arrays.setAll(totals, i -> totals[i] + step[i]);
            }
            double[] expected = transition.byFactor(totals);
            double variance = terms.length * square(transition.stepSdPercent())
                    + square(transition.tripLoadSdPercent(totals))
                    + square(Transition.TRIP_SCALE_SD * Arrays.stream(expected).sum());
            Gauge gauge = core.gauge();
            Gauge.Start start = Gauge.Start.of(trip.startPercent(), trip.route());
            double counted = core.percentPerAh() * trip.totalAh();
            double dropVariance = square(gauge.sdPercent()) * (2 + Math.abs(trip.dropPercent()) / 2);
            if (!(core.percentPerAh() > 0) || Double.isNaN(counted)) {
                double shown = gauge.chargeBetween(start, trip.startPercent() - trip.dropPercent());
                return new Evidence(
                        trip.battery(), trip.driver(), expected, shown, variance + dropVariance, Double.NaN, 1);
            }
            double recent = core.percentPerAh() * trip.drawnAh()[terms.length - 1];
            double unexplained = trip.dropPercent() - gauge.drop(start, counted, recent);
            return new Evidence(trip.battery(), trip.driver(), expected, counted, variance, unexplained, dropVariance);
        }

        boolean isCounted() {
            return !Double.isNaN(unexplainedDrop);
        }

        /** The same trip, given that the pack's gauge falls this many times as fast as a typical one. */
        Evidence lessGain(double gain) {
            return isCounted()
                    ? new Evidence(
                            battery,
                            driver,
                            expected,
                            drawn,
                            variance,
                            (unexplainedDrop - (gain - 1) * drawn) / gain,
                            dropVariance)
                    : new Evidence(battery, driver, expected, drawn / gain, variance, Double.NaN, dropVariance);
        }

        double total() {
            return Arrays.stream(expected).sum();
        }
    }

    /** From the vehicle's own trips, oldest first, and any that its driver made in other vehicles. */
    public HabitFit(String battery, List<Evidence> trips) {
        this.battery = battery;
        this.trips = trips;
        drivers = trips.stream()
                .map(Evidence::driver)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        others = trips.stream()
                .map(Evidence::battery)
                .filter(other -> !other.equals(battery))
                .distinct()
                .toList();
    }

    /** The habits that the vehicle has had over all its trips, with a driver or with its usual mix of drivers. */
    public Habits lasting(@Nullable String driver) {
        return habits(driver, false);
    }

    /** The same, at the level of use of its latest trips. */
    @API(status = INTERNAL)
    public Habits now(@Nullable String driver) {
        return habits(driver, true);
    }

    private Habits habits(@Nullable String driver, boolean withChange) {
        List<double[]> rows = trips.stream().map(this::row).toList();
        double[] effects = effects(rows);
        double overall = effects[0] + driverEffect(driver, effects) + (withChange ? recentChange(rows, effects) : 0);
        double[] scales = new double[Factor.COUNT];
        Arrays.setAll(scales, f -> bounded(1 + overall + (EFFECT_OF_FACTOR[f] > 0 ? effects[EFFECT_OF_FACTOR[f]] : 0)));
        return new Habits(scales, gain());
    }

    private double[] row(Evidence trip) {
        double[] row = new double[VEHICLE_SD.length + drivers.size() + others.size()];
        double total = trip.total();
        if (trip.battery().equals(battery)) {
            for (int factor = 0; factor < Factor.COUNT; factor++) {
                row[EFFECT_OF_FACTOR[factor]] += trip.expected()[factor];
            }
            row[0] = total;
        } else {
            row[VEHICLE_SD.length + drivers.size() + others.indexOf(trip.battery())] = total;
        }
        if (trip.driver() != null) {
            row[VEHICLE_SD.length + drivers.indexOf(trip.driver())] = total;
        }
        return row;
    }

    /** Huber's reweighting, so that one faulty recording does not become a habit. */
    private double[] effects(List<double[]> rows) {
        double[] effects = new double[VEHICLE_SD.length + drivers.size() + others.size()];
        for (int round = 0; round < 4; round++) {
            NormalEquations equations = new NormalEquations(effects.length);
            for (int i = 0; i < effects.length; i++) {
                boolean isDriver = i < VEHICLE_SD.length + drivers.size();
                equations.addPrior(
                        i, 0, i < VEHICLE_SD.length ? VEHICLE_SD[i] : isDriver ? DRIVER_SD : OTHER_VEHICLE_SD);
            }
            for (int i = 0; i < rows.size(); i++) {
                Evidence trip = trips.get(i);
                double z = residual(trip, rows.get(i), effects) / Math.sqrt(trip.variance());
                double weight = round == 0 ? 1 : Math.min(1, OUTLIER_Z / Math.abs(z));
                equations.add(rows.get(i), trip.drawn() - trip.total(), weight / trip.variance());
            }
            effects = equations.solve();
        }
        return effects;
    }

    private double driverEffect(@Nullable String driver, double[] effects) {
        if (driver != null && drivers.contains(driver)) {
            return effects[VEHICLE_SD.length + drivers.indexOf(driver)];
        }
        return trips.stream()
                .filter(trip -> trip.battery().equals(battery))
                .mapToDouble(
                        trip -> trip.driver() == null ? 0 : effects[VEHICLE_SD.length + drivers.indexOf(trip.driver())])
                .average()
                .orElse(0);
    }

    /** The share by which the latest trips differ from all of them. */
    private double recentChange(List<double[]> rows, double[] effects) {
        List<LevelFilter.Observation> own = new ArrayList<>();
        for (int i = 0; i < trips.size(); i++) {
            Evidence trip = trips.get(i);
            double total = trip.total();
            if (trip.battery().equals(battery) && total > 0) {
                own.add(new LevelFilter.Observation(
                        residual(trip, rows.get(i), effects) / total, trip.variance() / square(total), total));
            }
        }
        return LevelFilter.level(own);
    }

    /** The prior widens with the estimate, a heavy tail: most packs are alike, but a worn one is far off. */
    private double gain() {
        double gain = 0;
        for (int round = 0; round < 6; round++) {
            double precision = 1 / (square(GAIN_SD) + square(gain) / 3);
            double sum = 0;
            for (Evidence trip : trips) {
                if (trip.battery().equals(battery) && trip.isCounted()) {
                    double z = (trip.unexplainedDrop() - gain * trip.drawn()) / Math.sqrt(trip.dropVariance());
                    double weight = Math.min(1, 1 / Math.abs(z)) / trip.dropVariance();
                    precision += weight * square(trip.drawn());
                    sum += weight * trip.drawn() * trip.unexplainedDrop();
                }
            }
            gain = sum / precision;
        }
        return bounded(1 + gain);
    }

    private static double residual(Evidence trip, double[] row, double[] effects) {
        return trip.drawn() - trip.total() - NormalEquations.dot(row, effects);
    }

    private static double bounded(double scale) {
        return Math.max(0.25, Math.min(3, scale));
    }

    private static double square(double x) {
        return x * x;
    }
}
