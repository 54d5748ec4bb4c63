package dev.packsight.range.ekfn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The M-step of the first state's distribution. Its covariance is full, so that one sensor's first reading also tells
 * of the others' states, as a pack's resistance does of its capacity.
 */
final class FirstStates {

    /** The standard normal counts as this many draws, which keeps the covariance of few journeys positive definite. */
    private static final int PRIOR_DRAWS = 5;

    private final int states;
    private final int journeys;
    private final List<double[]> draws = new ArrayList<>();

    FirstStates(int states, int journeys) {
        this.states = states;
        this.journeys = journeys;
    }

    void add(double[] state) {
        draws.add(state);
    }

    /** Once there is a draw for every journey, writes their moments into {@code noise} and starts afresh. */
    void moveInto(Noise noise) {
        if (draws.size() < journeys) {
            return;
        }
        double count = draws.size() + PRIOR_DRAWS;
        double[] mean = noise.initialMean();
        Arrays.setAll(mean, i -> draws.stream().mapToDouble(draw -> draw[i]).sum() / count);
        RealMatrix covariance = MatrixUtils.createRealIdentityMatrix(states).scalarMultiply(PRIOR_DRAWS / count);
        for (double[] draw : draws) {
            for (int i = 0; i < states; i++) {
                for (int j = 0; j < states; j++) {
                    covariance.addToEntry(i, j, (draw[i] - mean[i]) * (draw[j] - mean[j]) / count);
                }
            }
        }
        RealMatrix root = new CholeskyDecomposition(covariance).getL();
        Arrays.setAll(noise.initialRoot(), k -> root.getEntry(k / states, k % states));
        draws.clear();
    }
}
