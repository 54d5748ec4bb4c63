package dev.packsight.fade.mcmc;

import java.util.Arrays;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.Covariance;

/** What warm-up has learned of a posterior: a centre and a covariance, from which proposals are made. */
final class Shape {
    /** The weight of a new window's covariance. The rest keeps directions that the window did not explore. */
    private static final double NEW_WEIGHT = 0.6;

    private final double[] centre;
    private final RealMatrix covariance;
    private final double[][] root;

    private Shape(double[] centre, RealMatrix covariance) {
        this.centre = centre;
        this.covariance = covariance.add(covariance.transpose()).scalarMultiply(0.5);
        this.root = new CholeskyDecomposition(this.covariance, 1, 0).getL().getData();
    }

    /**
     * The inverse of the curvature at a point, by finite differences. No direction comes out wider than the prior, so
     * the point need not be a mode.
     */
    static Shape ofCurvature(Target target, double[] point, double[] steps, double[] priorSds) {
        int size = point.length;
        double atPoint = target.logDensity(point);
        double[] bends = new double[size];
        Arrays.setAll(bends, i -> bend(target, point, atPoint, i, steps[i], i, 0));
        RealMatrix curvature = MatrixUtils.createRealMatrix(size, size);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                double mixed = i == j
                        ? bends[i]
                        : (bend(target, point, atPoint, i, steps[i], j, steps[j]) - bends[i] - bends[j]) / 2;
                double scaled = mixed * priorSds[i] * priorSds[j] / (steps[i] * steps[j]);
                curvature.setEntry(i, j, Double.isFinite(scaled) ? scaled : 0);
                curvature.setEntry(j, i, curvature.getEntry(i, j));
            }
        }
        EigenDecomposition eigen = new EigenDecomposition(curvature);
        double[] sds = Arrays.stream(eigen.getRealEigenvalues())
                .map(value -> 1 / Math.sqrt(Math.min(1e10, Math.max(1, Math.abs(value)))))
                .toArray();
        RealMatrix half = MatrixUtils.createRealDiagonalMatrix(priorSds)
                .multiply(eigen.getV())
                .multiply(MatrixUtils.createRealDiagonalMatrix(sds));
        return new Shape(point.clone(), half.multiply(half.transpose()));
    }

    /** This shape, moved towards that of a window's draws. */
    Shape learn(double[][] draws) {
        RealMatrix table = MatrixUtils.createRealMatrix(draws);
        double[] mean = new double[centre.length];
        Arrays.setAll(mean, i -> StatUtils.mean(table.getColumn(i)));
        RealMatrix seen = new Covariance(table).getCovarianceMatrix();
        return new Shape(mean, seen.scalarMultiply(NEW_WEIGHT).add(covariance.scalarMultiply(1 - NEW_WEIGHT)));
    }

    double[] centre() {
        return centre.clone();
    }

    /** Solves L·white = point − centre. */
    void whiten(double[] point, double[] white) {
        for (int i = 0; i < point.length; i++) {
            double rest = point[i] - centre[i];
            for (int j = 0; j < i; j++) {
                rest -= root[i][j] * white[j];
            }
            white[i] = rest / root[i][i];
        }
    }

    /** point = centre + L·white */
    void colour(double[] white, double[] point) {
        for (int i = 0; i < point.length; i++) {
            double sum = centre[i];
            for (int j = 0; j <= i; j++) {
                sum += root[i][j] * white[j];
            }
            point[i] = sum;
        }
    }

    /** Adds size·Lᵀ·gradient, which is the gradient over the white coordinates, to a momentum. */
    void push(double[] gradient, double size, double[] momentum) {
        for (int i = 0; i < gradient.length; i++) {
            for (int j = 0; j <= i; j++) {
                momentum[j] += size * root[i][j] * gradient[i];
            }
        }
    }

    /** The negative second difference along a step in up to two coordinates. */
    private static double bend(
            Target target, double[] point, double atPoint, int i, double alongI, int j, double alongJ) {
        double sum = 2 * atPoint;
        for (int sign = -1; sign <= 1; sign += 2) {
            double[] moved = point.clone();
            moved[i] += sign * alongI;
            moved[j] += sign * alongJ;
            sum -= target.logDensity(moved);
        }
        return sum;
    }
}
