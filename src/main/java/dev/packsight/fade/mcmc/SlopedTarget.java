package dev.packsight.fade.mcmc;

/** A posterior that also knows its gradient, so that chains can make Hamiltonian moves. */
public interface SlopedTarget extends Target {

    /** Like {@link #logDensity(double[])}, and writes the slope over each coordinate. */
    double logDensity(double[] point, double[] gradient);
}
