package dev.packsight.fade.shape;

import dev.packsight.numerics.NormalEquations;
import java.util.Arrays;
import java.util.function.DoubleSupplier;

/**
 * A normal likelihood of a shape x, in information form: ln p = constant + shift·x − x·precision·x / 2. It may cover only
 * the first elements of x, since a battery says nothing of bands that it has not reached.
 */
record Likelihood(double[][] precision, double[] shift, double constant) {

    int size() {
        return shift.length;
    }

    double logAt(double[] shape) {
        return constant + (Cholesky.dot(shift, shape, size()) + Cholesky.dot(slopeAt(shape), shape, size())) / 2;
    }

    double[] slopeAt(double[] shape) {
        return Matrices.plus(shift, -1, Matrices.times(precision, shape));
    }

    /** The same over all elements of a shape. */
    Likelihood padded() {
        double[][] whole = new double[FadeCurve.SIZE][FadeCurve.SIZE];
        Matrices.add(whole, 1, precision);
        return new Likelihood(whole, Arrays.copyOf(shift, FadeCurve.SIZE), constant);
    }

    /** Writes x as a centre plus a normal deviation of this precision, and integrates the deviation out. */
    Marginal integrate(double[][] deviationPrecision) {
        Cholesky posterior = new Cholesky(Matrices.plus(precision, 1, deviationPrecision));
        double[][] white = Arrays.stream(precision).map(posterior::whiten).toArray(double[][]::new);
        double[] whiteShift = posterior.whiten(shift);
        double[][] left = new double[size()][size()];
        for (int i = 0; i < size(); i++) {
            for (int j = 0; j <= i; j++) {
                left[i][j] = precision[i][j] - NormalEquations.dot(white[i], white[j]);
                left[j][i] = left[i][j];
            }
        }
        double logVolume = new Cholesky(deviationPrecision, size()).logRoot() - posterior.logRoot();
        return new Marginal(
                new Likelihood(
                        left,
                        Matrices.plus(shift, -1, Matrices.times(white, whiteShift)),
                        constant + logVolume + NormalEquations.dot(whiteShift, whiteShift) / 2),
                this,
                posterior);
    }

    /** The likelihood of the centre, and what it takes to draw the deviation that was integrated out. */
    record Marginal(Likelihood ofCentre, Likelihood ofShape, Cholesky posterior) {
        double[] drawDeviation(double[] centre, DoubleSupplier standardNormal) {
            return posterior.draw(ofShape.slopeAt(centre), standardNormal);
        }
    }
}
