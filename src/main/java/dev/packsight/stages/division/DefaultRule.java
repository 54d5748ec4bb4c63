package dev.packsight.stages.division;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The default method on curves: one vector a cycle, watched for a departure from its trend.
 *
 * @param acrossSeasons whether to take out the effect of the starting temperature, as a vehicle's charges need
 */
record DefaultRule(int window, @Nullable Sources sources, boolean acrossSeasons) {

    // The resolutions are about what a change of logger does: a sample more or less, a millivolt, a tenth of a degree.
    static final double CAPACITY_RESOLUTION = 0.004;
    private static final double VOLTAGE_RESOLUTION = 0.0005;
    private static final double RISE_RESOLUTION_C = 0.1;
    private static final double SOURCE_RESOLUTION = 0.03;
    private static final int PLAIN_FEATURES = 4;

    TrendMonitor monitor() {
        double[] resolutions = Arrays.copyOf(
                new double[] {CAPACITY_RESOLUTION, CAPACITY_RESOLUTION, VOLTAGE_RESOLUTION, RISE_RESOLUTION_C}, size());
        Arrays.fill(resolutions, PLAIN_FEATURES, resolutions.length, SOURCE_RESOLUTION);
        return new TrendMonitor(window, resolutions);
    }

    List<Observation> observe(List<Trace> traces) {
        return traces.stream().map(this::observe).toList();
    }

    /** The trace's values of these variables, or none if it lacks one. */
    static double[][] variables(Trace trace, List<Variable> variables) {
        double[][] values = variables.stream()
                .map(variable -> variable == Variable.VOLTAGE ? trace.voltageV() : trace.riseC())
                .toArray(double[][]::new);
        return Arrays.stream(values).anyMatch(series -> series.length == 0) ? new double[0][] : values;
    }

    private Observation observe(Trace trace) {
        double[] features = new double[size()];
        Arrays.fill(features, Double.NaN);
        features[trace.currentA() > 0 ? 0 : 1] = StrictMath.log(trace.size());
        features[2] = StrictMath.log(trace.meanVoltageV());
        features[3] = trace.meanRiseC();
        if (sources != null && sources.subspace() != null) {
            double[][] variables = variables(trace, sources.variables());
            if (variables.length > 0) {
                double[] means =
                        sources.subspace().project(mean(sources.embedding().apply(variables, Trace.POINTS)));
                System.arraycopy(means, 0, features, PLAIN_FEATURES, means.length);
            }
        }
        return new Observation(trace.cycle(), acrossSeasons ? trace.startC() : Double.NaN, features);
    }

    private int size() {
        return PLAIN_FEATURES + (sources == null ? 0 : sources.count());
    }

    private static double[] mean(double[][] points) {
        double[] mean = new double[points[0].length];
        for (double[] point : points) {
            for (int i = 0; i < mean.length; i++) {
                mean[i] += point[i] / points.length;
            }
        }
        return mean;
    }
}
