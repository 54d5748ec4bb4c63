package dev.packsight.stages;

import dev.packsight.numerics.Estimate;
import dev.packsight.stages.StagesAnswer.AgeingStage;
import dev.packsight.stages.StagesAnswer.StagesCycle;
import dev.packsight.stages.division.Division;
import java.util.List;
import java.util.SortedMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * A division in the terms of the answer.
 *
 * @param byCycle false where the marks are check-ups that were counted for want of cycle numbers
 */
record StageTable(
        List<Mark> marks,
        Division division,
        CapacityCurve capacities,
        SortedMap<Integer, Double> resistancesOhm,
        boolean byCycle) {

    List<AgeingStage> stages() {
        return IntStream.range(0, division.starts().size())
                .mapToObj(this::stage)
                .toList();
    }

    List<StagesCycle> cycles() {
        Boundaries boundaries = new Boundaries(marks);
        return IntStream.range(0, marks.size())
                .mapToObj(i -> new StagesCycle(
                        marks.get(i).cycle(),
                        known(division.statistics()[i]),
                        known(division.limits()[i]),
                        boundaries.recovered(i)))
                .toList();
    }

    private AgeingStage stage(int index) {
        int start = division.starts().get(index);
        int end = division.end(index);
        Mark first = marks.get(start);
        int lastCycle = end < marks.size()
                ? marks.get(end).cycle() - 1
                : marks.get(end - 1).cycle();
        IntPredicate within = cycle -> first.cycle() <= cycle && cycle <= lastCycle;
        List<CapacityCurve.Point> points = byCycle
                ? capacities.points().stream()
                        .filter(point -> point.position().cycle() != null
                                && within.test(point.position().cycle()))
                        .toList()
                : capacities.points().subList(start, end);
        return new AgeingStage(
                first.cycle(),
                lastCycle,
                first.clockTime(),
                CapacityCurve.fadePercentPer100Cycles(points),
                CapacityCurve.fadePercentPerYear(points),
                mean(resistancesOhm.entrySet().stream()
                        .filter(entry -> byCycle && within.test(entry.getKey()))
                        .mapToDouble(entry -> 1000 * entry.getValue())
                        .toArray()),
                index == 0
                        ? null
                        : new Boundaries(marks).between(division.starts().get(index - 1), start));
    }

    private static @Nullable Estimate mean(double[] values) {
        if (values.length < 2) {
            return null;
        }
        double mean = StatUtils.mean(values);
        double margin = Estimate.t90(values.length - 1) * Math.sqrt(StatUtils.variance(values) / values.length);
        return new Estimate(mean, mean - margin, mean + margin);
    }

    private static @Nullable Double known(double value) {
        return Double.isFinite(value) ? value : null;
    }
}
