package dev.packsight.numerics;

import java.util.function.IntToDoubleFunction;

/** The choice among a few candidates, as an index. Of equals it is the first. */
public final class Best {

    private Best() {}

    public static int byLoss(int candidates, IntToDoubleFunction loss) {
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

    public static int likeliest(double[] probabilities) {
        return byLoss(probabilities.length, i -> -probabilities[i]);
    }
}
