package dev.packsight.range.ekfn;

import java.util.random.RandomGenerator;

/**
 * A perceptron of three layers, ReLU on the two hidden ones, beside a linear layer from the input straight to the
 * output. With no hidden units it is that linear map alone.
 *
 * @param inputs the width of the input
 * @param hidden the width of each hidden layer
 * @param outputs the width of the output
 * @param weights the linear layer, then the three others; each unit's weights are followed by its bias
 */
record Network(int inputs, int hidden, int outputs, double[] weights) {

    /** A network with random hidden layers (He's rule) whose output starts as zero. */
    static Network create(int inputs, int hidden, int outputs, RandomGenerator random) {
        int first = outputs * (inputs + 1);
        int second = first + hidden * (inputs + 1);
        int third = second + hidden * (hidden + 1);
        double[] weights = new double[third + outputs * (hidden + 1)];
        for (int i = first; i < third; i++) {
            weights[i] = random.nextDouble(-1, 1) * Math.sqrt(6.0 / (i < second ? inputs : hidden));
        }
        return new Network(inputs, hidden, outputs, weights);
    }

    /** Sets one output's row of the linear layer. */
    void setLinear(int output, double[] coefficients, double bias) {
        System.arraycopy(coefficients, 0, weights, output * (inputs + 1), inputs);
        weights[output * (inputs + 1) + inputs] = bias;
    }

    Network copy() {
        return new Network(inputs, hidden, outputs, weights.clone());
    }
}
