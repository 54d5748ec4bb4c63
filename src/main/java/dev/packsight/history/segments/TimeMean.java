package dev.packsight.history.segments;

import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The trapezoid mean over time of a channel that some samples lack. */
final class TimeMean {
    double first = Double.NaN;
    double last = Double.NaN;
    private double integral;
    private double seconds;
    private double secondsSinceLast;

    void add(double value, double intervalS) {
        secondsSinceLast += intervalS;
        if (Double.isNaN(value)) {
            return;
        }
        if (Double.isNaN(first)) {
            first = value;
        } else {
            integral += (last + value) / 2 * secondsSinceLast;
            seconds += secondsSinceLast;
        }
        last = value;
        secondsSinceLast = 0;
    }

    @Nullable
    Double value() {
        return Throughput.orNull(seconds > 0 ? integral / seconds : first);
    }

    void save(List<Double> to) {
        to.addAll(List.of(first, last, integral, seconds, secondsSinceLast));
    }

    void restore(Iterator<Double> from) {
        first = from.next();
        last = from.next();
        integral = from.next();
        seconds = from.next();
        secondsSinceLast = from.next();
    }
}
