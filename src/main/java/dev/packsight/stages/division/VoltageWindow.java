package dev.packsight.stages.division;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** The stretch of voltage over which a type's charges are compared. */
public record VoltageWindow(double fromV, double toV) {

    private static final int CANDIDATES = 20;

    /** The window that makes the most of its width and of the charges that cross it, the second counting for more. */
    static Optional<VoltageWindow> common(List<Curve> charges) {
        List<double[]> loaded = charges.stream()
                .map(curve -> curve.underLoad().voltageV())
                .filter(voltages -> voltages.length >= Trace.LEAST_SAMPLES)
                .toList();
        double[] starts = loaded.stream().mapToDouble(voltages -> voltages[0]).toArray();
        double[] ends = loaded.stream().mapToDouble(StatUtils::max).toArray();
        VoltageWindow best = null;
        double bestScore = 0;
        for (int i = 1; i <= CANDIDATES && !loaded.isEmpty(); i++) {
            double from = StatUtils.percentile(starts, 100.0 * i / CANDIDATES);
            for (int j = 0; j < CANDIDATES; j++) {
                double to = StatUtils.percentile(ends, Math.max(1, 100.0 * j / CANDIDATES));
                double crossing = IntStream.range(0, starts.length)
                        .filter(k -> starts[k] <= from && ends[k] >= to)
                        .count();
                double score = (to - from) * crossing * crossing;
                if (score > bestScore) {
                    bestScore = score;
                    // The margins keep clear of the first minutes' transient and of the constant-voltage phase.
                    best = new VoltageWindow(from + 0.1 * (to - from), to - 0.05 * (to - from));
                }
            }
        }
        return Optional.ofNullable(best);
    }
}
