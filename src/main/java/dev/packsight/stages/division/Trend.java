package dev.packsight.stages.division;

import dev.packsight.stages.subspace.Hotelling;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** A stage so far: a straight line through each feature, and the covariance of what the lines leave. */
final class Trend {

    /** Holds the temperature's slope at zero until the temperature has varied by about a degree. */
    private static final double TEMPERATURE_RIDGE = 1;

    private final int[] columns;
    private final boolean withTemperature;
    private final int count;
    private final double[] mean;
    private final DecompositionSolver design;
    private final RealMatrix slopes;
    private final DecompositionSolver scatter;
    private final Hotelling distribution;

    /**
     * How an observation departs from the trend.
     *
     * @param statistic its prediction T²
     * @param residual the observation less the trend
     * @param weighted the residual over the covariance
     */
    record Departure(double statistic, Hotelling distribution, RealVector residual, RealVector weighted) {

        double probability() {
            return distribution.tail(statistic);
        }

        boolean pointsLike(Departure other) {
            return weighted.dotProduct(other.residual) > 0;
        }
    }

    /** Fits the given features. Each one's resolution is added to its scatter, so that less than that is no news. */
    Trend(List<Observation> stage, int[] columns, double[] resolutions) {
        this.columns = columns;
        this.withTemperature = stage.stream().allMatch(one -> Double.isFinite(one.temperatureC()));
        this.count = stage.size();
        int size = 2 + columns.length;
        this.mean = new double[size];
        double[][] sums = new double[size][size];
        double[] shift = new double[size];
        for (int n = 1; n <= count; n++) {
            double[] row = row(stage.get(n - 1));
            for (int i = 0; i < size; i++) {
                shift[i] = row[i] - mean[i];
                mean[i] += shift[i] / n;
                for (int j = 0; j <= i; j++) {
                    sums[i][j] += shift[i] * shift[j] * (n - 1) / n;
                    sums[j][i] = sums[i][j];
                }
            }
        }
        sums[1][1] += TEMPERATURE_RIDGE;
        RealMatrix all = new Array2DRowRealMatrix(sums, false);
        RealMatrix cross = all.getSubMatrix(0, 1, 2, size - 1);
        this.design = solver(all.getSubMatrix(0, 1, 0, 1));
        this.slopes = design.solve(cross);
        int freedom = count - (withTemperature ? 3 : 2);
        RealMatrix covariance = all.getSubMatrix(2, size - 1, 2, size - 1)
                .subtract(cross.transpose().multiply(slopes))
                .scalarMultiply(1.0 / freedom);
        for (int i = 0; i < columns.length; i++) {
            covariance.addToEntry(i, i, resolutions[columns[i]] * resolutions[columns[i]]);
        }
        this.scatter = solver(covariance);
        this.distribution = new Hotelling(columns.length, freedom);
    }

    /** T² = rᵀ S⁻¹ r / (1 + h), where the leverage h allows for the uncertainty of the lines. */
    Departure departure(Observation observation) {
        RealVector centred = new ArrayRealVector(row(observation), false).subtract(new ArrayRealVector(mean, false));
        RealVector place = centred.getSubVector(0, 2);
        RealVector residual = centred.getSubVector(2, columns.length).subtract(slopes.preMultiply(place));
        RealVector weighted = scatter.solve(residual);
        double leverage = 1.0 / count + place.dotProduct(design.solve(place));
        return new Departure(residual.dotProduct(weighted) / (1 + leverage), distribution, residual, weighted);
    }

    private double[] row(Observation observation) {
        double[] row = new double[2 + columns.length];
        row[0] = observation.position();
        row[1] = withTemperature && Double.isFinite(observation.temperatureC()) ? observation.temperatureC() : mean[1];
        for (int i = 0; i < columns.length; i++) {
            row[2 + i] = observation.features()[columns[i]];
        }
        return row;
    }

    private static DecompositionSolver solver(RealMatrix symmetric) {
        return new CholeskyDecomposition(symmetric, Double.MAX_VALUE, 0).getSolver();
    }
}
