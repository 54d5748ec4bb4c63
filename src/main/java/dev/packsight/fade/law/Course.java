package dev.packsight.fade.law;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.numerics.Estimate;
import dev.packsight.physics.Units;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/** One possible life of a battery. Days count from day zero of its {@link Life}. */
public interface Course {
    /** An end of life later than this is reported as one that may never come. */
    double HORIZON_DAYS = 100 * Units.DAYS_PER_YEAR;

    /** The state of health without passing swings and the noise of a measurement. */
    double lastingPercent(double day);

    /** What a check-up would read. */
    double readingPercent(double day);

    /** Whether a knee had begun by the last reading. */
    @API(status = INTERNAL)
    default boolean isPastKnee() {
        return false;
    }

    /** The estimate of a check-up over many courses, each on its own day. */
    static Estimate reading(List<Course> courses, IntToDoubleFunction day) {
        return Estimate.ofDraws(IntStream.range(0, courses.size())
                .mapToDouble(i -> Math.max(0, courses.get(i).readingPercent(day.applyAsDouble(i))))
                .toArray());
    }

    /**
     * The day on which the lasting state of health falls to a threshold, or infinity beyond the horizon. It lies before
     * the present day only if the battery is at or under the threshold now.
     */
    default double dayAt(double thresholdPercent, double presentDay) {
        double now = lastingPercent(presentDay) - thresholdPercent;
        double from = now > 0 ? presentDay : 0;
        double length = now > 0 ? HORIZON_DAYS : presentDay;
        double above = now > 0 ? now : lastingPercent(0) - thresholdPercent;
        double below = now > 0 ? lastingPercent(from + length) - thresholdPercent : now;
        if (above <= 0 || below > 0) {
            return above <= 0 ? 0 : Double.POSITIVE_INFINITY;
        }
        // Bisection on the cube root, since lives last from days to decades.
        double early = 0;
        double late = 1;
        for (int i = 0; i < 10; i++) {
            double middle = (early + late) / 2;
            double margin = lastingPercent(from + length * middle * middle * middle) - thresholdPercent;
            if (margin > 0) {
                early = middle;
                above = margin;
            } else {
                late = middle;
                below = margin;
            }
        }
        double root = early + (late - early) * above / (above - below);
        return from + length * root * root * root;
    }
}
