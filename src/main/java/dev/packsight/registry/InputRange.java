package dev.packsight.registry;

import dev.packsight.platform.Warning;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * The values of one input that a version was trained on.
 *
 * @param input its name, with its unit
 * @param min the least
 * @param max the greatest
 */
public record InputRange(String input, double min, double max) {

    /** From the least to the greatest of the finite values, if there are any. */
    public static Optional<InputRange> of(String input, DoubleStream values) {
        DoubleSummaryStatistics seen = values.filter(Double::isFinite).summaryStatistics();
        return seen.getCount() == 0
                ? Optional.empty()
                : Optional.of(new InputRange(input, seen.getMin(), seen.getMax()));
    }

    /** The warning of an input outside its range, for a model that has more to say than {@link #check} does. */
    public static Warning warning(String message) {
        return new Warning("outside-training-range", message);
    }

    /** A warning if the value lies outside. */
    public Optional<Warning> check(double value) {
        if (value < min || value > max) {
            return Optional.of(warning(String.format(
                    Locale.ROOT,
                    "%s is %.4g, outside the %.4g to %.4g that the model was trained on.",
                    input,
                    value,
                    min,
                    max)));
        }
        return Optional.empty();
    }
}
