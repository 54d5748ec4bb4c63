package dev.packsight.range.training;

import dev.packsight.numerics.NormalEquations;
import dev.packsight.numerics.Progress;
import dev.packsight.physics.RoadLoad;
import dev.packsight.range.ekfn.Smoother;
import dev.packsight.range.model.Core;
import dev.packsight.range.model.Factor;
import dev.packsight.range.model.Gauge;
import dev.packsight.range.model.HabitFit;
import dev.packsight.range.model.Habits;
import dev.packsight.range.model.Transition;
import dev.packsight.range.model.Trip;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Learns the {@link Core} by EM. The E-step is the paper's smoother. Both networks are linear in their weights, so the
 * M-step has a closed form and needs no gradient descent.
 */
final class CoreTrainer {

    /** Only the proportions of this car matter: its size is fitted to the trips, so a bus trains as well. */
    static final RoadLoad REFERENCE_CAR = new RoadLoad(1500, 0.3, 2.3, 0.01);

    /** With a current the states are all but known, and EM only has the habits to settle. */
    private static final int ROUNDS_WITH_CURRENT = 4;

    private static final int ROUNDS_WITHOUT = 12;

    private CoreTrainer() {}

    static Core train(List<Lesson> lessons, List<String> inputs, Progress progress) {
        Core first = firstGuess(lessons);
        List<Lesson> counted = lessons.stream().filter(l -> l.isCounted(first)).toList();
        boolean mostlyCounted = 2 * counted.size() >= lessons.size();
        Core core = first;

        int rounds = mostlyCounted ? ROUNDS_WITH_CURRENT : ROUNDS_WITHOUT;
        for (int round = 0; round < rounds; round++) {
            progress.report((double) round / rounds);
            Core before = core;
            Residuals noise = smooth(lessons, core);
            Transition transition = TransitionFit.fit(lessons, core.transition(), noise.stepSd());
            Gauge gauge = mostlyCounted
                    ? GaugeFit.fit(counted, lesson -> halfPlanned(lesson, before), core.gauge())
                    : new Gauge(core.gauge().weights(), 0, 0, noise.gaugeSd());
            core = new Core(transition, gauge, core.percentPerAh(), List.of());
            fitHabits(lessons, core);
            centreHabits(lessons);
        }

        fitHabits(lessons, core);
        Core settled = core;
        // Charge that was read from the gauge says nothing of the gauge's shape; the planned charge does.
        Gauge gauge = mostlyCounted
                ? core.gauge()
                : GaugeFit.fit(lessons, lesson -> lesson.planned(settled).charge(), core.gauge());
        return new Core(core.transition(), gauge, core.percentPerAh(), InputFit.fit(lessons, inputs, core));
    }

    private static Core firstGuess(List<Lesson> lessons) {
        double[] weights = Transition.prior(REFERENCE_CAR, 1).weights();
        double drop = 0;
        double workWh = 0;
        for (Lesson lesson : lessons) {
            drop += lesson.trip().dropPercent();
            for (double[] terms : lesson.terms()) {
                workWh += NormalEquations.dot(weights, terms);
            }
        }
        double percentPerWh = Math.max(drop, 0.5) / Math.max(workWh, 10);
        return new Core(Transition.prior(REFERENCE_CAR, percentPerWh), Gauge.exact(), percentPerAh(lessons), List.of());
    }

    /** The median over ampere-hours of the trips' ratios, or 0 where the current is missing or at odds with the gauge. */
    private static double percentPerAh(List<Lesson> lessons) {
        List<Trip> trips = lessons.stream()
                .map(Lesson::trip)
                .filter(trip -> trip.totalAh() > 0)
                .sorted(Comparator.comparingDouble(trip -> trip.dropPercent() / trip.totalAh()))
                .toList();
        if (5 * trips.size() < lessons.size()) {
            return 0;
        }
        double remainingAh = trips.stream().mapToDouble(Trip::totalAh).sum() / 2;
        for (Trip trip : trips) {
            remainingAh -= trip.totalAh();
            if (remainingAh <= 0) {
                return Math.max(0, trip.dropPercent() / trip.totalAh());
            }
        }
        return 0;
    }

    private record Residuals(double stepSd, double gaugeSd) {}

    /** The E-step. It leaves each lesson its smoothed charge, and returns the new roots of Q and R. */
    private static Residuals smooth(List<Lesson> lessons, Core core) {
        double stepSquares = 0;
        double gaugeSquares = 0;
        double moved = 0;
        int steps = 0;
        int readings = 0;
        for (Lesson lesson : lessons) {
            TripDynamics dynamics = new TripDynamics(lesson, core);
            Smoother smoother = dynamics.smooth();
            double[][] means = smoother.means();
            double[][] variances = smoother.variances();
            double[] charge = new double[lesson.steps()];
            for (int step = 0; step < charge.length; step++) {
                double[] state = means[step + 1];
                charge[step] = state[TripDynamics.LAST];
                moved += Math.abs(charge[step]);
                stepSquares += Math.pow(charge[step] - dynamics.expectedCharge(step, state), 2)
                        + variances[step + 1][TripDynamics.LAST];
                double miss = lesson.dropAfter(step) - dynamics.drop(state[TripDynamics.EARLIER], charge[step]);
                if (!Double.isNaN(miss)) {
                    gaugeSquares += miss * miss + variances[step + 1][TripDynamics.EARLIER];
                    readings++;
                }
            }
            steps += charge.length;
            lesson.setCharge(charge);
        }
        return new Residuals(
                Math.max(Math.sqrt(stepSquares / steps), 1e-4 + 0.05 * moved / steps),
                Math.max(Math.sqrt(gaugeSquares / readings), GaugeFit.MIN_SD_PERCENT));
    }

    private static void fitHabits(List<Lesson> lessons, Core core) {
        Map<String, List<Lesson>> byBattery = lessons.stream()
                .collect(Collectors.groupingBy(l -> l.trip().battery(), LinkedHashMap::new, Collectors.toList()));
        byBattery.forEach((battery, own) -> {
            HabitFit fit = new HabitFit(
                    battery,
                    own.stream()
                            .map(lesson -> HabitFit.Evidence.of(lesson.trip(), lesson.terms(), core))
                            .toList());
            Map<String, Habits> byDriver = new HashMap<>();
            for (Lesson lesson : own) {
                String driver = lesson.trip().driver();
                lesson.setHabits(byDriver.computeIfAbsent(driver == null ? "" : driver, key -> fit.lasting(driver)));
            }
        });
    }

    /**
     * Makes the habits average one over the fleet. What all vehicles share belongs
     * to the weights; left in the habits, the two would chase each other from round to round.
     */
    private static void centreHabits(List<Lesson> lessons) {
        double[] means = new double[Factor.COUNT];
        Arrays.setAll(
                means,
                factor -> lessons.stream()
                        .mapToDouble(lesson -> lesson.habits().scales()[factor])
                        .average()
                        .orElseThrow());
        double meanGain = lessons.stream()
                .mapToDouble(lesson -> lesson.habits().gain())
                .average()
                .orElseThrow();
        for (Lesson lesson : lessons) {
            double[] scales = new double[Factor.COUNT];
            Arrays.setAll(scales, factor -> lesson.habits().scales()[factor] / means[factor]);
            lesson.setHabits(new Habits(scales, lesson.habits().gain() / meanGain));
        }
    }

    /** The gauge will be fed planned charge, so it learns from the mean of that and the true charge. */
    private static double[] halfPlanned(Lesson lesson, Core core) {
        double[] charge = lesson.planned(core).charge();
        Arrays.setAll(charge, step -> (charge[step] + lesson.habits().gain() * lesson.charge()[step]) / 2);
        return charge;
    }
}
