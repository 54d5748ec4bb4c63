package dev.packsight.life.model;

import java.util.List;
import java.util.stream.IntStream;

/**
 * What is known of a battery. A version has a regression for each view that its training data allowed.
 *
 * @param temperature whether its rests have a temperature
 * @param capacity whether it has recent capacity readings
 * @param sinceNew whether its record begins when it was new
 */
public record View(boolean temperature, boolean capacity, boolean sinceNew) {
    /** The most informative first. */
    public static final List<View> ALL = IntStream.range(0, 8)
            .mapToObj(bits -> new View((bits & 2) == 0, (bits & 4) == 0, (bits & 1) == 0))
            .toList();
}
