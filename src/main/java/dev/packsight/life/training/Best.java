package dev.packsight.life.training;

import java.util.function.IntToDoubleFunction;

/** The choice among a few candidates. */
final class Best {
    private Best() {}

    /** The index with the least loss; the first of equals. */
    static int of(int candidates, IntToDoubleFunction loss) {
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < candidates; i++) {
            double own = loss.applyAsDouble(i);
            if (own < least) {
                least = own;
                best = i;
            }
        }
        return best;
    }
}
