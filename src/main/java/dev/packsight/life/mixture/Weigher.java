package dev.packsight.life.mixture;

import java.util.Arrays;

/**
 * Weighs a curve against all behaviours at once. Their parameters lie side by side, so that the loop over behaviours,
 * in which the sampler spends its time, runs in the processor's vector units.
 */
final class Weigher {

    private final double[] logCurves;

    /** By channel, point and behaviour. */
    private final double[][][] means;

    /** By channel and behaviour: 2σ², and ln(σ√2π). */
    private final double[][] twiceVariances;

    private final double[][] logScales;

    /** With room for so many behaviours. */
    Weigher(int room, int channels, int points) {
        logCurves = new double[room];
        means = new double[channels][points][room];
        twiceVariances = new double[channels][room];
        logScales = new double[channels][room];
    }

    void set(int index, Behaviour behaviour) {
        setCurves(index, behaviour.curves());
        for (int channel = 0; channel < means.length; channel++) {
            Trace trace = behaviour.traces().get(channel);
            twiceVariances[channel][index] = 2 * trace.noiseSd() * trace.noiseSd();
            logScales[channel][index] = Math.log(trace.noiseSd()) + Trace.LOG_TWO_PI / 2;
            for (int point = 0; point < means[channel].length; point++) {
                means[channel][point][index] = trace.mean()[point];
            }
        }
    }

    void setCurves(int index, int curves) {
        logCurves[index] = Math.log(curves);
    }

    /** For the first behaviours the logarithm of equation 7, less that of its denominator, and last that of an unseen one. */
    double[] logWeights(Curve curve, int behaviours, double ofUnseen) {
        double[] logs = Arrays.copyOf(logCurves, behaviours + 1);
        logs[behaviours] = ofUnseen;
        for (int channel = 0; channel < means.length; channel++) {
            double[] values = curve.channel(channel);
            double[] squares = new double[behaviours];
            double measured = 0;
            for (int point = 0; point < values.length; point++) {
                if (!Double.isNaN(values[point])) {
                    addSquares(values[point], means[channel][point], squares);
                    measured++;
                }
            }
            addLikelihoods(squares, twiceVariances[channel], logScales[channel], measured, logs);
        }
        return logs;
    }

    private static void addSquares(double value, double[] means, double[] squares) {
        for (int j = 0; j < squares.length; j++) {
            squares[j] += (value - means[j]) * (value - means[j]);
        }
    }

    private static void addLikelihoods(
            double[] squares, double[] twiceVariances, double[] logScales, double measured, double[] logs) {
        for (int j = 0; j < squares.length; j++) {
            logs[j] -= squares[j] / twiceVariances[j] + measured * logScales[j];
        }
    }
}
