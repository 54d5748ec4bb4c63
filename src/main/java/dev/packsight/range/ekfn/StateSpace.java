package dev.packsight.range.ekfn;

/** The two functions of equations 1 and 2, bound to one journey's inputs. Jacobians are written row by row. */
public interface StateSpace {

    /** Writes f(x, u) for the step from time {@code time} to the next, and ∂f/∂x. */
    void transition(int time, double[] state, double[] next, double[] jacobian);

    /** Writes h(x), the readings expected at time {@code time}, and ∂h/∂x. */
    void emission(int time, double[] state, double[] readings, double[] jacobian);
}
