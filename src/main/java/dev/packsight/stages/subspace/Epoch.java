package dev.packsight.stages.subspace;

import java.util.List;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.correlation.Covariance;

/** The mean and covariance of one cycle's points. */
record Epoch(RealVector mean, RealMatrix covariance) {

    /** The delayed copies of a smooth curve are nearly collinear; this keeps their covariance invertible. */
    private static final double RIDGE = 1e-8;

    static Epoch of(double[][] points) {
        RealVector mean = MatrixUtils.createRealVector(new double[points[0].length]);
        for (double[] point : points) {
            mean.combineToSelf(1, 1.0 / points.length, MatrixUtils.createRealVector(point));
        }
        RealMatrix covariance = new Covariance(points).getCovarianceMatrix();
        for (int i = 0; i < mean.getDimension(); i++) {
            covariance.addToEntry(i, i, RIDGE * (covariance.getEntry(i, i) + RIDGE));
        }
        return new Epoch(mean, covariance);
    }

    static Epoch average(List<Epoch> epochs) {
        Epoch sum = epochs.stream()
                .reduce((a, b) -> new Epoch(a.mean.add(b.mean), a.covariance.add(b.covariance)))
                .orElseThrow();
        return new Epoch(sum.mean.mapDivide(epochs.size()), sum.covariance.scalarMultiply(1.0 / epochs.size()));
    }

    /** The epoch of the points map · (x − centre). */
    Epoch transformed(RealMatrix map, RealVector centre) {
        return new Epoch(
                map.operate(mean.subtract(centre)), map.multiply(covariance).multiply(map.transpose()));
    }
}
