package dev.packsight.range.training;

import dev.packsight.numerics.NormalEquations;
import dev.packsight.range.model.Gauge;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** The M-step of the emission: a robust regression of the gauge's fall on the charge drawn, smooth over its bands. */
final class GaugeFit {

    static final double MIN_SD_PERCENT = 0.05;

    /** The prior on the bands' slopes is an autoregression with this spread and this correlation of neighbours. */
    private static final double BAND_SD = 0.2;

    private static final double BAND_CORRELATION = 0.8;

    /** The prior spreads of the features after the bands. */
    private static final double[] FEATURE_SD = {0.1, 0.1, 0.1, 0.3, 0.3, 0.5};

    /** These keep the gauge falling while charge is drawn, and no slower in the cold. */
    private static final double BAND_FLOOR = -0.5;

    private static final double[] FEATURE_FLOORS = {-0.2, 0, -0.1, -0.6, -0.05, -0.3};

    private static final double OUTLIER_PERCENT = 1.5;
    private static final int MIN_FULL_TRIPS = 4;
    private static final double MAX_HEADROOM_PERCENT = 8;

    private GaugeFit() {}

    /** One reading of the gauge. A trip's readings err together, so they share its weight, less so late in it. */
    private record Reading(Gauge.Start start, double drawn, double recent, double drop, double weight) {

        double miss(Gauge gauge) {
            return drop - gauge.drop(start, drawn, recent);
        }
    }

    static Gauge fit(List<Lesson> lessons, Function<Lesson, double[]> charge, Gauge current) {
        List<Reading> readings = new ArrayList<>();
        List<Reading> arrivals = new ArrayList<>();
        for (Lesson lesson : lessons) {
            double[] steps = charge.apply(lesson);
            double drawn = 0;
            for (int step = 0; step < steps.length; step++) {
                drawn += steps[step];
                if (!Double.isNaN(lesson.dropAfter(step))) {
                    double weight = Math.pow(steps.length, -0.7) / (0.6 + 0.08 * Math.abs(drawn));
                    readings.add(new Reading(lesson.start(), drawn, steps[step], lesson.dropAfter(step), weight));
                }
            }
            arrivals.add(readings.get(readings.size() - 1));
        }
        long full = arrivals.stream().filter(GaugeFit::startsFull).count();
        Gauge gauge = full < MIN_FULL_TRIPS ? current : withBestHeadroom(current, readings);
        Gauge fitted = refit(refit(gauge, readings), readings);
        // A trip's miss holds two readings' noise, and a drift that grows with the charge.
        double meanMiss = arrivals.stream()
                .mapToDouble(end -> Math.abs(end.miss(fitted)) / Math.sqrt(2 + Math.abs(end.drop()) / 2))
                .average()
                .orElseThrow();
        double sd = Math.max(MIN_SD_PERCENT, Math.sqrt(Math.PI / 2) * meanMiss);
        return new Gauge(fitted.weights(), fitted.headroomPercent(), fitted.warmHeadroomPercent(), sd);
    }

    private static boolean startsFull(Reading reading) {
        return Gauge.isFull(reading.start().socPercent());
    }

    private static Gauge withBestHeadroom(Gauge gauge, List<Reading> readings) {
        List<Reading> full = readings.stream().filter(GaugeFit::startsFull).toList();
        Gauge best = gauge;
        double least = Double.POSITIVE_INFINITY;
        for (int halves = 0; halves <= 2 * MAX_HEADROOM_PERCENT; halves++) {
            for (int quarters = 0; quarters <= 3; quarters++) {
                Gauge candidate = new Gauge(gauge.weights(), halves / 2.0, halves * quarters / 8.0, gauge.sdPercent());
                double error = 0;
                for (Reading reading : full) {
                    error += reading.weight() * Math.abs(reading.miss(candidate));
                }
                if (error < least) {
                    least = error;
                    best = candidate;
                }
            }
        }
        return best;
    }

    /** One round of reweighted least squares. */
    private static Gauge refit(Gauge gauge, List<Reading> readings) {
        NormalEquations equations = prior();
        for (Reading reading : readings) {
            equations.add(
                    gauge.features(reading.start(), reading.drawn(), reading.recent()),
                    reading.drop() - gauge.visible(reading.start(), reading.drawn()),
                    reading.weight() * Math.min(1, OUTLIER_PERCENT / Math.abs(reading.miss(gauge))));
        }
        double[] floors = new double[Gauge.FEATURES];
        Arrays.setAll(floors, i -> i < Gauge.BANDS ? BAND_FLOOR : FEATURE_FLOORS[i - Gauge.BANDS]);
        double[] weights = equations.solveAbove(floors);
        if (weights[Gauge.WARM_GAIN] > 0) {
            // Warmth never makes the same charge cost more points. A fit that says so has mistaken vehicles for
            // weather.
            equations.addPrior(Gauge.WARM_GAIN, 0, 1e-9);
            weights = equations.solveAbove(floors);
        }
        return new Gauge(weights, gauge.headroomPercent(), gauge.warmHeadroomPercent(), gauge.sdPercent());
    }

    private static NormalEquations prior() {
        NormalEquations equations = new NormalEquations(Gauge.FEATURES);
        equations.addPrior(0, 0, BAND_SD);
        for (int band = 1; band < Gauge.BANDS; band++) {
            double[] innovation = new double[Gauge.FEATURES];
            innovation[band] = 1;
            innovation[band - 1] = -BAND_CORRELATION;
            equations.add(innovation, 0, 1 / (BAND_SD * BAND_SD * (1 - BAND_CORRELATION * BAND_CORRELATION)));
        }
        for (int i = 0; i < FEATURE_SD.length; i++) {
            equations.addPrior(Gauge.BANDS + i, 0, FEATURE_SD[i]);
        }
        return equations;
    }
}
