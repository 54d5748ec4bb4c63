package dev.packsight.registry;

import dev.packsight.platform.Warning;
import java.util.Locale;
import java.util.Optional;

/**
 * The values of one input that a version was trained on.
 *
 * @param input its name, with its unit
 * @param min the least
 * @param max the greatest
 */
public record InputRange(String input, double min, double max) {

    /** A warning if the value lies outside. */
    public Optional<Warning> check(double value) {
        if (value < min || value > max) {
            return Optional.of(new Warning(
                    "outside-training-range",
                    String.format(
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
