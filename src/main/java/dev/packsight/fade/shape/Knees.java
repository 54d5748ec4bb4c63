package dev.packsight.fade.shape;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.stream.IntStream;
import org.apiguardian.api.API;

/**
 * How a type's knees are spread. By a loss of L points, a share 1 − exp(−hazard·(L/20)^power) of its batteries has one.
 * From its onset o, a knee multiplies the rate of fade by (1 + L − o)^g, so loss feeds itself. Each battery has its own g.
 *
 * @param strength the mean of g
 */
@API(status = INTERNAL)
public record Knees(double hazard, double power, double strength) {

    /** A knee begins at the edge of a band. This index stands for none. */
    static final int NONE = 0;

    /** The standard deviation of g between batteries. */
    static final double STRENGTH_SD = 0.25;

    private static final double REFERENCE_POINTS = 20;

    /** By onset, what a knee with g = 1 adds to a shape. */
    private static final double[][] BENDS =
            IntStream.range(0, FadeCurve.BANDS).mapToObj(Knees::bendFrom).toArray(double[][]::new);

    /** The prior probability of each onset. */
    double[] onsetShares() {
        double[] shares = new double[FadeCurve.BANDS];
        double without = 1;
        for (int onset = 1; onset < shares.length; onset++) {
            double later = Math.exp(-hazard * Math.pow(FadeCurve.middle(onset) / REFERENCE_POINTS, power));
            shares[onset] = without - later;
            without = later;
        }
        shares[NONE] = without;
        return shares;
    }

    static double[] bend(int onset) {
        return BENDS[onset];
    }

    private static double[] bendFrom(int onset) {
        double[] bend = new double[FadeCurve.SIZE];
        for (int band = onset; band < FadeCurve.BANDS && onset != NONE; band++) {
            bend[band + 1] = -Math.log1p(FadeCurve.middle(band) - FadeCurve.edge(onset));
        }
        return bend;
    }
}
