package dev.packsight.range.ekfn;

import java.util.Arrays;

/** Runs a {@link Network} forwards and backwards in buffers of its own. Not thread-safe. */
final class Pass {

    private final double[] weights;
    private final int firstLayer;
    private final int secondLayer;
    private final int thirdLayer;
    private final double[] input;
    private final double[] first;
    private final double[] second;
    private final double[] output;
    private final double[] inputSlope;
    private final double[] firstSlope;
    private final double[] secondSlope;
    private final double[] unit;

    Pass(Network network) {
        weights = network.weights();
        input = new double[network.inputs()];
        first = new double[network.hidden()];
        second = new double[network.hidden()];
        output = new double[network.outputs()];
        inputSlope = new double[input.length];
        firstSlope = new double[first.length];
        secondSlope = new double[second.length];
        unit = new double[output.length];
        firstLayer = output.length * (input.length + 1);
        secondLayer = firstLayer + first.length * (input.length + 1);
        thirdLayer = secondLayer + second.length * (first.length + 1);
    }

    /** The output for a state followed by inputs. The array is reused by the next call. */
    double[] forward(double[] state, double[] inputs) {
        System.arraycopy(state, 0, input, 0, state.length);
        System.arraycopy(inputs, 0, input, state.length, inputs.length);
        for (int i = 0; i < first.length; i++) {
            first[i] = Math.max(0, sum(firstLayer, i, input));
        }
        for (int i = 0; i < second.length; i++) {
            second[i] = Math.max(0, sum(secondLayer, i, first));
        }
        for (int i = 0; i < output.length; i++) {
            output[i] = sum(0, i, input) + sum(thirdLayer, i, second);
        }
        return output;
    }

    /** Adds a loss's gradient over the weights, given its slope over the outputs of the last forward pass. */
    void addGradient(double[] outputSlope, double[] gradient) {
        backToFirstLayer(outputSlope);
        addGradient(0, outputSlope, input, gradient);
        addGradient(thirdLayer, outputSlope, second, gradient);
        addGradient(secondLayer, secondSlope, first, gradient);
        addGradient(firstLayer, firstSlope, input, gradient);
    }

    /** Writes the Jacobian of the last forward pass over its first {@code columns} inputs, row by row. */
    void jacobian(double[] jacobian, int columns) {
        for (int i = 0; i < output.length; i++) {
            unit[i] = 1;
            backToFirstLayer(unit);
            Arrays.fill(inputSlope, 0);
            spread(0, unit, inputSlope);
            spread(firstLayer, firstSlope, inputSlope);
            System.arraycopy(inputSlope, 0, jacobian, i * columns, columns);
            unit[i] = 0;
        }
    }

    private void backToFirstLayer(double[] outputSlope) {
        backThrough(thirdLayer, outputSlope, second, secondSlope);
        backThrough(secondLayer, secondSlope, first, firstSlope);
    }

    private void backThrough(int layer, double[] slopeAbove, double[] activation, double[] slope) {
        Arrays.fill(slope, 0);
        spread(layer, slopeAbove, slope);
        for (int i = 0; i < slope.length; i++) {
            slope[i] = activation[i] > 0 ? slope[i] : 0;
        }
    }

    private double sum(int layer, int row, double[] below) {
        int start = layer + row * (below.length + 1);
        double sum = weights[start + below.length];
        for (int j = 0; j < below.length; j++) {
            sum += weights[start + j] * below[j];
        }
        return sum;
    }

    private void spread(int layer, double[] slopeAbove, double[] slopeBelow) {
        for (int i = 0; i < slopeAbove.length; i++) {
            if (slopeAbove[i] != 0) {
                int start = layer + i * (slopeBelow.length + 1);
                for (int j = 0; j < slopeBelow.length; j++) {
                    slopeBelow[j] += slopeAbove[i] * weights[start + j];
                }
            }
        }
    }

    private static void addGradient(int layer, double[] slope, double[] below, double[] gradient) {
        for (int i = 0; i < slope.length; i++) {
            if (slope[i] != 0) {
                int start = layer + i * (below.length + 1);
                for (int j = 0; j < below.length; j++) {
                    gradient[start + j] += slope[i] * below[j];
                }
                gradient[start + below.length] += slope[i];
            }
        }
    }
}
