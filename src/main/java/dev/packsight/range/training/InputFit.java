package dev.packsight.range.training;

import dev.packsight.numerics.NormalEquations;
import dev.packsight.numerics.Ridge;
import dev.packsight.range.model.Core;
import dev.packsight.range.model.Habits;
import dev.packsight.range.model.InputEffect;
import dev.packsight.range.model.Route;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Learns what further channels add, from the charge that the terms leave unexplained. */
final class InputFit {

    private static final int MIN_STEPS = 10;

    /** The share of a channel's values at each end that is taken for spikes. */
    private static final double TAIL = 0.01;

    private static final double OUTLIER_SDS = 2;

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
                    return new InputEffect(input.name(), input.expected(), fitted[i], input.low(), input.high());
                })
                .toList();
    }

    private static double[] refit(List<Lesson> lessons, List<InputEffect> inputs, Core core, double[] current) {
        double stepSd = core.transition().stepSdPercent();
        double stepHours = lessons.get(0).trip().route().stepS() / 3600;
        double percentPerKwh = 1000 * core.transition().percentPerWh();
        NormalEquations equations = new NormalEquations(current.length);
        for (int i = 0; i < current.length; i++) {
            InputEffect input = inputs.get(i);
            if (input.name().equals(InputEffect.AUXILIARY)) {
                equations.addPrior(i, percentPerKwh, 0.3 * percentPerKwh);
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
        return equations.solve();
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
        return Optional.of(new InputEffect(name, usual, 0, low, high));
    }
}
