package dev.packsight.stages;

import dev.packsight.numerics.Quantiles;
import dev.packsight.stages.StageBoundary.Cause;
import dev.packsight.stages.StageBoundary.StageChange;
import dev.packsight.stages.division.Screening;
import dev.packsight.stages.division.Trace;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** Says what changed at a boundary and why, from nothing later than the cycle that confirmed it. */
record Boundaries(List<Mark> marks) {

    /** How many cycles before a boundary give the trend, and the usual time between cycles. */
    private static final int RECENT = 15;

    private static final double CLEAR_SCORE = 2.5;
    private static final double LEAST_SCATTER = 0.001;
    private static final double LEAST_SCATTER_C = 0.1;
    private static final double OTHER_CURRENT = 0.1;
    private static final double OTHER_TEMPERATURE_C = 5;
    private static final double LONG_REST_HOURS = 4;

    /** Regained capacity lasts a few cycles, so a boundary may follow its rest by so many. */
    private static final int CYCLES_AFTER_REST = 2;

    /** The boundary at which the stage from one index ends and that from another begins. */
    StageBoundary between(int earlier, int start) {
        List<Mark> before = marks.subList(Math.max(earlier, start - RECENT), start);
        List<Mark> after = marks.subList(start, start + 2);
        Map<String, StageChange> changes = new LinkedHashMap<>();
        after.get(0)
                .quantities()
                .keySet()
                .forEach(name -> change(name, before, after).ifPresent(change -> changes.put(name, change)));
        // A cycle may be timed by its start, and then a rest before its discharge shows only in the next one's time.
        double restHours = IntStream.rangeClosed(start - CYCLES_AFTER_REST, start + 1)
                .mapToDouble(this::restHours)
                .max()
                .orElseThrow();
        List<StageChange> ranked = changes.values().stream()
                .sorted(Comparator.comparingDouble(change -> -Math.abs(change.standardScore())))
                .toList();
        long clear = ranked.stream()
                .filter(change -> Math.abs(change.standardScore()) >= CLEAR_SCORE)
                .count();
        return new StageBoundary(
                cause(before, after.get(0), changes, restHours),
                after.get(1).cycle(),
                restHours > 0 ? restHours : null,
                ranked.stream().limit(Math.max(1, clear)).toList());
    }

    /** Whether the cycle holds more than the one before it, after a long rest. */
    boolean recovered(int index) {
        String size = marks.get(index).sizeName();
        return restHours(index) > 0
                && marks.get(index).quantity(size) > marks.get(index - 1).quantity(size);
    }

    private static Cause cause(List<Mark> before, Mark first, Map<String, StageChange> changes, double restHours) {
        StageChange current = changes.get(Mark.CURRENT);
        StageChange temperature = changes.get(Mark.START_TEMPERATURE);
        List<Trace> traces =
                before.stream().map(Mark::trace).filter(Objects::nonNull).toList();
        if ((current != null && Math.abs(current.observed() / current.expected() - 1) > OTHER_CURRENT)
                || (temperature != null
                        && Math.abs(temperature.observed() - temperature.expected()) > OTHER_TEMPERATURE_C)
                || (first.trace() != null && Screening.endsHigher(first.trace(), traces))) {
            return Cause.CONDITIONS;
        }
        StageChange size = changes.get(first.sizeName());
        if (size == null || size.standardScore() <= 0) {
            return Cause.AGEING;
        }
        if (restHours > 0) {
            return Cause.RECOVERY;
        }
        // Fade that merely slows also lies above its trend, but never above what came before.
        boolean jumped = size.standardScore() >= CLEAR_SCORE
                && size.observed() > before.get(Math.max(0, before.size() - 2)).quantity(size.quantity());
        if (!jumped) {
            return Cause.AGEING;
        }
        return first.time() == null ? Cause.RECOVERY : Cause.UNEXPLAINED;
    }

    private static Optional<StageChange> change(String name, List<Mark> before, List<Mark> after) {
        SimpleRegression line = new SimpleRegression();
        before.stream()
                .filter(mark -> Double.isFinite(mark.quantity(name)))
                .forEach(mark -> line.addData(mark.cycle(), mark.quantity(name)));
        double expected =
                line.predict((after.get(0).cycle() + (double) after.get(1).cycle()) / 2);
        double observed = (after.get(0).quantity(name) + after.get(1).quantity(name)) / 2;
        boolean isTemperature = name.equals(Mark.START_TEMPERATURE) || name.equals(Mark.TEMPERATURE_RISE);
        double least = isTemperature ? LEAST_SCATTER_C : LEAST_SCATTER * Math.abs(expected);
        double score = (observed - expected) / Math.hypot(Math.sqrt(line.getMeanSquareError()), least);
        return Double.isFinite(score)
                ? Optional.of(new StageChange(name, expected, observed, score))
                : Optional.empty();
    }

    /** The time since the mark before, beyond the usual, if that is long and at least doubles it; else 0. */
    private double restHours(int index) {
        double[] usual = IntStream.range(Math.max(1, index - RECENT), index)
                .mapToDouble(i -> hoursBefore(i) / cyclesBefore(i))
                .filter(Double::isFinite)
                .toArray();
        if (usual.length == 0) {
            return 0;
        }
        double expected = Quantiles.median(usual) * cyclesBefore(index);
        double extra = hoursBefore(index) - expected;
        return extra >= Math.max(LONG_REST_HOURS, expected) ? extra : 0;
    }

    private double cyclesBefore(int index) {
        return marks.get(index).cycle() - marks.get(index - 1).cycle();
    }

    private double hoursBefore(int index) {
        Instant from = marks.get(index - 1).time();
        Instant to = marks.get(index).time();
        return from == null || to == null
                ? Double.NaN
                : Duration.between(from, to).toSeconds() / 3600.0;
    }
}
