package dev.packsight.range.ekfn;

/**
 * The Gaussian parts of a state-space model. Each covariance is given by its root; Q and R are diagonal.
 *
 * @param initialMean the mean of the first state
 * @param initialRoot a root of its covariance, row by row
 * @param processSd the root of Q
 * @param sensorSd the root of R
 */
public record Noise(double[] initialMean, double[] initialRoot, double[] processSd, double[] sensorSd) {

    /** The root of the covariance of independent values with these standard deviations. */
    public static double[] diagonal(double... sd) {
        double[] root = new double[sd.length * sd.length];
        for (int i = 0; i < sd.length; i++) {
            root[i * sd.length + i] = sd[i];
        }
        return root;
    }
}
