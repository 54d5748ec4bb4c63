package dev.packsight.routes;

import dev.packsight.numerics.Quantiles;
import dev.packsight.numerics.Series;
import dev.packsight.platform.Warning;
import java.util.Arrays;

/** Smooths a track's heights, whose noise would otherwise read as hills. */
final class Heights {
    static final Warning NONE = new Warning(
            "no-heights",
            "The route has no heights, so it is taken to end as high as it starts, with the usual small hills.");

    private static final double WINDOW_M = 400;
    /** A height this far from the median of its five points, beyond what a road's grade explains, is a fault. */
    private static final double SPIKE_M = 20;

    private static final double STEEPEST_GRADE = 0.15;
    private static final int NEIGHBOURS = 2;

    private Heights() {}

    /** The mean height around each point. Heights that are NaN are bridged; at least one is known. */
    static double[] smoothed(double[] alongM, double[] heightsM) {
        Series heights = new Series(alongM, withoutSpikes(alongM, heightsM), Double.MAX_VALUE);
        double endM = alongM[alongM.length - 1];
        return Arrays.stream(alongM)
                .map(atM -> {
                    // The window narrows towards the ends, so a slope that runs to an end keeps its whole climb.
                    double halfM = Math.min(WINDOW_M / 2, Math.min(atM, endM - atM));
                    return halfM < 1 ? heights.at(atM) : heights.mean(atM - halfM, atM + halfM);
                })
                .toArray();
    }

    private static double[] withoutSpikes(double[] alongM, double[] heightsM) {
        double[] kept = heightsM.clone();
        for (int i = 0; i < kept.length; i++) {
            int from = Math.max(0, i - NEIGHBOURS);
            int to = Math.min(kept.length - 1, i + NEIGHBOURS);
            double median = Quantiles.nearest(Arrays.stream(heightsM, from, to + 1), 0.5);
            if (Math.abs(kept[i] - median) > SPIKE_M + STEEPEST_GRADE * (alongM[to] - alongM[from])) {
                kept[i] = median;
            }
        }
        return kept;
    }
}
