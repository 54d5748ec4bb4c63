package dev.packsight.stages.division;

import dev.packsight.stages.subspace.ControlChart;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;

/** The paper's division (section III.C): a chart from a window of cycles, two abnormal cycles running, and again. */
record PaperRule(int window, Sources sources, double significance, int restarts, long seed) {

    Division divide(List<Trace> traces, int mostStages) {
        Division division = Division.untested(traces.size());
        int start = 0;
        while (start + window < traces.size() && division.starts().size() < mostStages) {
            start = endOfStage(traces, start, division);
            if (start < traces.size()) {
                division.starts().add(start);
            }
        }
        return division;
    }

    /** The recorded values of these variables, or none if one is missing or constant. */
    static double[][] variables(Trace trace, List<Variable> variables) {
        Curve curve = Objects.requireNonNull(trace.recorded());
        double[][] values =
                variables.stream().map(variable -> variable.of(curve)).toArray(double[][]::new);
        return Arrays.stream(values).anyMatch(series -> series.length == 0) ? new double[0][] : values;
    }

    private int endOfStage(List<Trace> traces, int start, Division division) {
        List<Trace> first = traces.subList(start, start + window);
        List<Variable> variables = shared(first, sources.variables(), PaperRule::variables);
        List<double[][]> cycles = first.stream()
                .map(trace -> variables(trace, variables))
                .filter(this::isLongEnough)
                .toList();
        if (cycles.size() < 2) {
            return traces.size();
        }
        ControlChart chart =
                new ControlChart(cycles, sources.embedding(), sources.count(), significance, restarts, seed);
        int abnormal = -1;
        for (int i = start + window; i < traces.size(); i++) {
            double[][] cycle = variables(traces.get(i), variables);
            if (isLongEnough(cycle)) {
                double rate = chart.abnormalityRate(cycle);
                division.statistics()[i] = rate;
                division.limits()[i] = significance;
                if (rate > significance && abnormal >= 0) {
                    return abnormal;
                }
                abnormal = rate > significance ? i : -1;
            }
        }
        return traces.size();
    }

    /** Those of the variables that most of the traces have. */
    static List<Variable> shared(
            List<Trace> traces, List<Variable> variables, BiFunction<Trace, List<Variable>, double[][]> values) {
        return variables.stream()
                .filter(variable -> 2
                                * traces.stream()
                                        .filter(trace -> values.apply(trace, List.of(variable)).length > 0)
                                        .count()
                        > traces.size())
                .toList();
    }

    private boolean isLongEnough(double[][] cycle) {
        return cycle.length > 0 && sources.embedding().points(cycle[0].length) >= Trace.LEAST_SAMPLES / 2;
    }
}
