package dev.packsight.life.mixture;

import java.util.Arrays;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/** The form of a characteristic curve, in a time τ that runs from 0 to 1. Given its rate, each is linear. */
public enum Shape {
    /** Equation 2, b₀ + a·exp(rate·τ). The paper's b₁ and b₂ only ever appear as a = b₁·exp(b₂). */
    EXPONENTIAL(2),
    /** Equation 3, d₀ + d₁τ + d₂τ² + d₃τ³. It has no rate. */
    CUBIC(4);

    private static final SearchInterval LOG_DECAY = new SearchInterval(Math.log(0.3), Math.log(40));

    /** So wide a prior that it only keeps the equations solvable. */
    private static final double FLAT_SD = 1e5;

    private final int terms;

    Shape(int terms) {
        this.terms = terms;
    }

    static Shape ofChannel(int channel) {
        return channel == 0 ? EXPONENTIAL : CUBIC;
    }

    /** The least-squares fit to one curve. */
    public Trace fit(double[] values) {
        Tally tally = Tally.of(values);
        if (this == CUBIC) {
            return fit(tally, 0);
        }
        double logDecay = new BrentOptimizer(1e-3, 1e-3)
                .optimize(
                        new MaxEval(200),
                        new UnivariateObjectiveFunction(
                                x -> fit(tally, -Math.exp(x)).noiseSd()),
                        GoalType.MINIMIZE,
                        LOG_DECAY)
                .getPoint();
        return fit(tally, -Math.exp(logDecay));
    }

    /** A row of terms for each point. */
    double[][] basis(int points, double rate) {
        double[][] basis = new double[points][];
        for (int i = 0; i < points; i++) {
            double time = i / (points - 1.0);
            basis[i] = this == EXPONENTIAL
                    ? new double[] {1, Math.exp(rate * time)}
                    : new double[] {1, time, time * time, time * time * time};
        }
        return basis;
    }

    private Trace fit(Tally tally, double rate) {
        double[][] basis = basis(tally.points(), rate);
        double[] sd = new double[terms];
        Arrays.fill(sd, FLAT_SD);
        double[] coefficients = new Conditional(basis, tally, 1, new double[terms], sd).mean();
        double[] mean = Trace.meanOf(basis, coefficients);
        double noiseSd = Math.sqrt(tally.squaredError(mean) / Math.max(1, tally.count() - terms));
        return new Trace(coefficients, rate, noiseSd, mean);
    }
}
