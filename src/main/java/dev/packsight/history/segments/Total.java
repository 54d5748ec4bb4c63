package dev.packsight.history.segments;

import java.util.Iterator;
import java.util.List;

/** A sum that knows whether anything was added to it. */
final class Total {
    double sum;
    boolean known;

    void add(double value) {
        if (Double.isFinite(value)) {
            sum += value;
            known = true;
        }
    }

    double orNaN() {
        return known ? sum : Double.NaN;
    }

    void save(List<Double> to) {
        to.add(orNaN());
    }

    void restore(Iterator<Double> from) {
        double saved = from.next();
        known = !Double.isNaN(saved);
        sum = known ? saved : 0;
    }
}
