package dev.packsight.range.ekfn;

/** Descends one network's weights on a weighted squared error with Adam (Kingma and Ba). */
final class Adam {

    private static final double MEAN_DECAY = 0.9;
    private static final double SQUARE_DECAY = 0.999;

    private final double[] weights;
    private final Pass pass;
    private final double[] slope;
    private final double[] gradient;
    private final double[] mean;
    private final double[] square;
    private double meanBias = 1;
    private double squareBias = 1;

    Adam(Network network) {
        weights = network.weights();
        pass = new Pass(network);
        slope = new double[network.outputs()];
        gradient = new double[weights.length];
        mean = new double[weights.length];
        square = new double[weights.length];
    }

    /**
     * Adds the gradient of ½·Σ((output − target) / sd)², a term of equation 28, over the targets that are not missing.
     *
     * @return the output, in an array that the next call reuses
     */
    double[] observe(double[] state, double[] inputs, double[] target, double[] sd) {
        double[] output = pass.forward(state, inputs);
        for (int i = 0; i < slope.length; i++) {
            slope[i] = Double.isNaN(target[i]) ? 0 : (output[i] - target[i]) / (sd[i] * sd[i]);
        }
        pass.addGradient(slope, gradient);
        return output;
    }

    /** Moves the weights against the gradient gathered since the last step. */
    void step(double learningRate) {
        meanBias *= MEAN_DECAY;
        squareBias *= SQUARE_DECAY;
        double rate = learningRate * Math.sqrt(1 - squareBias) / (1 - meanBias);
        for (int i = 0; i < weights.length; i++) {
            mean[i] += (1 - MEAN_DECAY) * (gradient[i] - mean[i]);
            square[i] += (1 - SQUARE_DECAY) * (gradient[i] * gradient[i] - square[i]);
            weights[i] -= rate * mean[i] / (Math.sqrt(square[i]) + 1e-8);
            gradient[i] = 0;
        }
    }
}
