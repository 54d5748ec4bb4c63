package dev.packsight.range.ekfn;

/**
 * The Gaussian parts of a state-space model. Each covariance is diagonal, and given by its root.
 *
 * @param initialMean the mean of the first state
 * @param initialSd the standard deviations of the first state
 * @param processSd the root of Q
 * @param sensorSd the root of R
 */
public record Noise(double[] initialMean, double[] initialSd, double[] processSd, double[] sensorSd) {}
