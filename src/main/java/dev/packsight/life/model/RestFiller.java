package dev.packsight.life.model;

import dev.packsight.numerics.Interpolation;
import dev.packsight.numerics.Quantiles;
import dev.packsight.numerics.Scaler;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.correlation.Covariance;

/** Fills the points that a short or sparse rest lacks with their conditional mean, given how whole rests vary. */
public record RestFiller(double[] mean, double[][] covariance) {
    /** The share of a point's variance that is taken to be noise of its own, at the least. */
    private static final double NUGGET = 1e-4;

    /** From curves of one channel: the more complete half of them. */
    public static RestFiller of(List<double[]> curves) {
        double usualCount = Quantiles.nearest(curves.stream().mapToDouble(curve -> measured(curve).length), 0.5);
        double[][] rows = curves.stream()
                .filter(curve -> measured(curve).length >= usualCount)
                .map(Interpolation::bridged)
                .toArray(double[][]::new);
        int points = rows[0].length;
        double[][] covariance =
                rows.length > 1 ? new Covariance(rows).getCovarianceMatrix().getData() : new double[points][points];
        for (int i = 0; i < points; i++) {
            covariance[i][i] = covariance[i][i] * (1 + NUGGET) + 1e-12;
        }
        return new RestFiller(Scaler.fit(Arrays.asList(rows)).mean(), covariance);
    }

    double[] fill(double[] curve) {
        int[] known = measured(curve);
        if (known.length == curve.length || known.length == 0) {
            return curve;
        }
        RealMatrix among = new Array2DRowRealMatrix(covariance, false).getSubMatrix(known, known);
        double[] weights = new CholeskyDecomposition(among, 1e-9, 0)
                .getSolver()
                .solve(new ArrayRealVector(Arrays.stream(known)
                        .mapToDouble(i -> curve[i] - mean[i])
                        .toArray()))
                .toArray();
        double[] filled = curve.clone();
        for (int point = 0; point < filled.length; point++) {
            if (Double.isNaN(curve[point])) {
                filled[point] = mean[point];
                for (int k = 0; k < known.length; k++) {
                    filled[point] += covariance[point][known[k]] * weights[k];
                }
            }
        }
        return filled;
    }

    private static int[] measured(double[] curve) {
        return IntStream.range(0, curve.length)
                .filter(i -> !Double.isNaN(curve[i]))
                .toArray();
    }
}
