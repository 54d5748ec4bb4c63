package dev.packsight.fade.shape;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import org.apiguardian.api.API;

/**
 * One capacity curve. Its loss is cut into bands, each with a steady rate of its own, so the curve can slow down, run
 * straight or bend into a knee. Its time is wear: age, weighted by how harsh the use was.
 *
 * <p>A <em>shape</em> is the array behind it: the state of health when new, and then for each band the logarithm of the
 * wear that one point of loss takes.
 */
@API(status = INTERNAL)
public final class FadeCurve {

    /** The loss, in points, at which each band begins. The last band has no end. */
    private static final double[] EDGES = {0, 0.5, 1, 2, 3, 4, 5, 6, 7, 8.5, 10, 11.5, 13, 14.5, 16, 18, 20, 23, 26, 30
    };

    private static final double MIDDLE_OF_LAST_BAND = 34;

    /** Keeps a wild trial step of a fit finite. */
    private static final double MOST_LOG_WEAR = 30;

    static final int BANDS = EDGES.length;

    /** The length of a shape. */
    static final int SIZE = BANDS + 1;

    private final double initialPercent;
    private final double[] wearPerPoint = new double[BANDS];
    private final double[] wearAtEdge = new double[BANDS];

    FadeCurve(double[] shape) {
        initialPercent = shape[0];
        for (int band = 0; band < BANDS; band++) {
            wearPerPoint[band] = Math.exp(Math.max(-MOST_LOG_WEAR, Math.min(MOST_LOG_WEAR, shape[band + 1])));
            if (band > 0) {
                wearAtEdge[band] = wearAtEdge[band - 1] + wearPerPoint[band - 1] * (EDGES[band] - EDGES[band - 1]);
            }
        }
    }

    static double edge(int band) {
        return EDGES[band];
    }

    static double middle(int band) {
        return band == BANDS - 1 ? MIDDLE_OF_LAST_BAND : (EDGES[band] + EDGES[band + 1]) / 2;
    }

    static int bandOf(double lossPoints) {
        return lastAtOrUnder(EDGES, lossPoints);
    }

    public double initialPercent() {
        return initialPercent;
    }

    public double lossAt(double wear) {
        int band = lastAtOrUnder(wearAtEdge, wear);
        return EDGES[band] + (wear - wearAtEdge[band]) / wearPerPoint[band];
    }

    public double wearAt(double lossPoints) {
        int band = bandOf(lossPoints);
        return wearAtEdge[band] + (lossPoints - EDGES[band]) * wearPerPoint[band];
    }

    double wearPerPointAt(double lossPoints) {
        return wearPerPoint[bandOf(lossPoints)];
    }

    /**
     * The slopes of the state of health over the shape, after the wear that takes it from one loss to another. A band's
     * slope is the wear spent in it, times the rate at the end.
     */
    double[] gradient(double fromLoss, double toLoss) {
        double[] slopes = new double[SIZE];
        slopes[0] = 1;
        int last = bandOf(toLoss);
        for (int band = bandOf(fromLoss); band <= last; band++) {
            double points = (band == last ? toLoss : EDGES[band + 1]) - Math.max(fromLoss, EDGES[band]);
            slopes[band + 1] = points * wearPerPoint[band] / wearPerPoint[last];
        }
        return slopes;
    }

    private static int lastAtOrUnder(double[] sorted, double value) {
        int found = Arrays.binarySearch(sorted, value);
        return found >= 0 ? found : Math.max(0, -found - 2);
    }
}
