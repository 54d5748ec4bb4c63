package dev.packsight.range.training;

import dev.packsight.numerics.NormalEquations;
import dev.packsight.numerics.Ridge;
import dev.packsight.range.model.Core;
import dev.packsight.range.model.Habits;
import dev.packsight.range.model.InputEffect;
import dev.packsight.range.model.Route;
import dev.packsight.range.model.Transition;
import dev.packsight.range.model.Trip;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** Learns what further channels add, from the charge that the terms leave unexplained. */
final class InputFit {

    private static final int MIN_STEPS = 10;

    /** The share of a channel's values at each end that is taken for spikes. */
    private static final double TAIL = 0.01;

    private static final double OUTLIER_SDS = 2;

    /** The prior spread of a channel's doubt, and its limit. */
    private static final double DOUBT_SD = 0.3;

    private static final double MAX_DOUBT = 0.6;

    private InputFit() {}

    /** The effects of those of the named channels that the trips hold. */
    static List<InputEffect> fit(List<Lesson> lessons, List<String> names, Core core) {
        List<InputEffect> inputs = names.stream()
                .flatMap(name -> usualValues(lessons, name).stream())
                .toList();
        if (inputs.isEmpty()) {
            return inputs;
        }
        double[] effects = new double[inputs.size()];
        for (int round = 0; round < 3; round++) {
            effects = refit(lessons, inputs, core, effects);
        }
        double[] fitted = effects;
        return IntStream.range(0, fitted.length)
                .mapToObj(i -> {
                    InputEffect input = inputs.get(i);
                    return InputEffect.of(input.name(), input.expected(), fitted[i], input.low(), input.high());
                })
                .map(input -> input.name().equals(InputEffect.AUXILIARY) ? withOwnLoad(input, lessons, core) : input)
                .map(input -> withDoubt(input, lessons, core))
                .toList();
    }

    /**
     * The usual load must be the one that the transition has already charged for. That is the difference between its
     * weights and those fitted with the measured load taken out; a regression of the channel gives another.
     */
    private static InputEffect withOwnLoad(InputEffect load, List<Lesson> lessons, Core core) {
        List<Lesson> measured = lessons.stream()
                .filter(l -> IntStream.range(0, l.steps())
                        .allMatch(step -> l.trip().route().gives(load.name(), step)))
                .toList();
        if (measured.isEmpty()) {
            return load;
        }
        Transition whole = core.transition();
        double[] rest = TransitionFit.withoutClimate(measured, l -> withoutLoad(l, load), whole)
                .weights();
        double[] kwPerTerm = new double[rest.length];
        Arrays.setAll(
                kwPerTerm, i -> (whole.weights()[i] - rest[i]) * whole.percentPerWh() / load.percentPerUnitHour());
        return InputEffect.of(load.name(), new Ridge(0, kwPerTerm), load.percentPerUnitHour(), load.low(), load.high());
    }

    private static double[] withoutLoad(Lesson lesson, InputEffect load) {
        Route route = lesson.trip().route();
        double[] kw = Objects.requireNonNull(route.inputs().get(load.name()));
        double[] charge = lesson.charge().clone();
        Arrays.setAll(
                charge,
                step -> charge[step]
                        - load.percentPerUnitHour() * load.limited(kw[step]) * route.durationS()[step] / 3600);
        return charge;
    }

    /**
     * Steps tell how charge follows a channel, but a sensor can be off for a whole trip, and that error does not average
     * out. The trips' totals tell how much of a lasting difference never reached the pack.
     */
    private static InputEffect withDoubt(InputEffect input, List<Lesson> lessons, Core core) {
        List<Lesson> giving = lessons.stream()
                .filter(l -> l.trip().route().inputs().containsKey(input.name()))
                .toList();
        Core alone = new Core(core.transition(), core.gauge(), core.percentPerAh(), List.of(input));
        double[] claimed = new double[giving.size()];
        double[] excess = new double[giving.size()];
        double[] means = new double[giving.size()];
        for (int i = 0; i < claimed.length; i++) {
            Lesson lesson = giving.get(i);
            Route route = lesson.trip().route();
            double[] planned = alone.run(route, lesson.start(), lesson.terms(), lesson.habits())
                    .charge();
            double root = Math.sqrt(lesson.steps());
            claimed[i] = Arrays.stream(input.charge(route, lesson.terms())).sum() / root;
            excess[i] = (Arrays.stream(planned).sum() / lesson.habits().gain()
                            - Arrays.stream(lesson.charge()).sum())
                    / root;
            means[i] = Math.abs(input.meanSurprise(route, lesson.terms()));
        }
        double variance = 1e-12 + NormalEquations.dot(excess, excess) / excess.length;
        double doubt = NormalEquations.dot(claimed, excess)
                / (NormalEquations.dot(claimed, claimed) + variance / (DOUBT_SD * DOUBT_SD));
        return new InputEffect(
                input.name(),
                input.expected(),
                input.percentPerUnitHour(),
                input.low(),
                input.high(),
                Math.max(0, Math.min(MAX_DOUBT, doubt)),
                Arrays.stream(means).max().orElse(0));
    }

    private static double[] refit(List<Lesson> lessons, List<InputEffect> inputs, Core core, double[] current) {
        double stepSd = core.transition().stepSdPercent();
        double stepHours = lessons.get(0).trip().route().stepS() / 3600;
        double percentPerKwh = percentPerKwh(lessons, core);
        NormalEquations equations = new NormalEquations(current.length);
        double[] floors = new double[current.length];
        Arrays.fill(floors, Double.NEGATIVE_INFINITY);
        for (int i = 0; i < current.length; i++) {
            InputEffect input = inputs.get(i);
            if (input.name().equals(InputEffect.AUXILIARY)) {
                equations.addPrior(i, percentPerKwh, 0.3 * percentPerKwh);
                // A noisy sensor flattens the regression, but a kilowatt-hour costs what it does.
                floors[i] = percentPerKwh;
            } else {
                equations.addPrior(i, 0, 4 * stepSd / (stepHours * Math.max(1e-9, input.high() - input.low())));
            }
        }
        for (Lesson lesson : lessons) {
            for (int step = 0; step < lesson.steps(); step++) {
                double[] terms = lesson.terms()[step];
                double[] row = new double[current.length];
                for (int i = 0; i < row.length; i++) {
                    InputEffect input = inputs.get(i);
                    double width = input.high() - input.low();
                    double surprise = input.surprise(lesson.trip().route(), step, terms);
                    row[i] = stepHours * Math.max(-width, Math.min(width, surprise));
                }
                double unexplained = lesson.charge()[step]
                        - Habits.typical().charge(core.transition().byFactor(terms));
                double z = Math.abs(unexplained - NormalEquations.dot(row, current)) / stepSd;
                equations.add(row, unexplained, Math.min(1, OUTLIER_SDS / z) / (stepSd * stepSd));
            }
        }
        return equations.solveAbove(floors);
    }

    /** From the counted charge and the voltage where the trips have both, else from the size that the car was given. */
    private static double percentPerKwh(List<Lesson> lessons, Core core) {
        double voltageV = Trip.meanVoltageV(lessons.stream().map(Lesson::trip).toList());
        return 1000
                * (core.percentPerAh() > 0 && voltageV > 0
                        ? core.percentPerAh() / voltageV
                        : core.transition().percentPerWh());
    }

    private static Optional<InputEffect> usualValues(List<Lesson> lessons, String name) {
        List<double[]> rows = new ArrayList<>();
        List<Double> known = new ArrayList<>();
        for (Lesson lesson : lessons) {
            Route route = lesson.trip().route();
            double[] values = route.inputs().get(name);
            for (int step = 0; values != null && step < values.length; step++) {
                if (!Double.isNaN(values[step])) {
                    rows.add(InputEffect.rates(lesson.terms()[step], route.durationS()[step]));
                    known.add(values[step]);
                }
            }
        }
        if (known.size() < MIN_STEPS) {
            return Optional.empty();
        }
        double[] values = known.stream().mapToDouble(value -> value).toArray();
        double[] sorted = Arrays.stream(values).sorted().toArray();
        int tail = (int) (TAIL * sorted.length);
        double low = sorted[tail];
        double high = sorted[sorted.length - 1 - tail];
        Arrays.setAll(values, i -> Math.max(low, Math.min(high, values[i])));
        Ridge usual = Ridge.fit(rows.toArray(double[][]::new), values, 10);
        return Optional.of(InputEffect.of(name, usual, 0, low, high));
    }
}
