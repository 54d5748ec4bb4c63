package dev.packsight.stages.subspace;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/** The lag of an embedding, after Fraser and Swinney. */
final class MutualInformation {

    private static final int BINS = 16;

    private MutualInformation() {}

    /** The first lag after which the information no longer falls, up to a tenth of the series. */
    static int firstMinimum(double[] series) {
        int lag = 1;
        while (lag < series.length / 10 && nats(series, lag + 1) < nats(series, lag)) {
            lag++;
        }
        return lag;
    }

    /** The information between a series and its delayed copy, from a histogram of equal bins. */
    static double nats(double[] series, int lag) {
        double low = StatUtils.min(series);
        double range = StatUtils.max(series) - low;
        int[] bins = Arrays.stream(series)
                .mapToInt(value -> Math.min(BINS - 1, (int) ((value - low) / range * BINS)))
                .toArray();
        int pairs = series.length - lag;
        double[][] joint = new double[BINS][BINS];
        double[] earlier = new double[BINS];
        double[] later = new double[BINS];
        for (int i = 0; i < pairs; i++) {
            joint[bins[i]][bins[i + lag]]++;
            earlier[bins[i]]++;
            later[bins[i + lag]]++;
        }
        double nats = 0;
        for (int a = 0; a < BINS; a++) {
            for (int b = 0; b < BINS; b++) {
                if (joint[a][b] > 0) {
                    nats += joint[a][b] / pairs * Math.log(joint[a][b] * pairs / (earlier[a] * later[b]));
                }
            }
        }
        return nats;
    }
}
