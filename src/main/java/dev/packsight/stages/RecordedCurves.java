package dev.packsight.stages;

import dev.packsight.stages.division.Curve;
import dev.packsight.stages.division.CurveModel;
import dev.packsight.stages.division.Settings;
import dev.packsight.stages.division.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * A battery's curves of one kind, reduced to what the stages need.
 *
 * @param traces those that can be compared with each other
 * @param leftOut the cycles of the others
 * @param resistancesOhm by cycle, where a curve has a step of the current
 */
record RecordedCurves(
        Basis basis,
        CurveModel model,
        List<Trace> traces,
        List<Integer> leftOut,
        SortedMap<Integer, Double> resistancesOhm) {

    static RecordedCurves of(Basis basis, CurveModel model, Settings settings, Stream<Curve> curves) {
        List<Trace> all = new ArrayList<>();
        Set<Integer> leftOut = new TreeSet<>();
        SortedMap<Integer, Double> resistancesOhm = new TreeMap<>();
        curves.forEachOrdered(curve -> {
            leftOut.add(curve.cycle());
            Trace.of(curve, model.window(), model.followsPaper(settings)).ifPresent(all::add);
            double resistanceOhm = curve.resistanceOhm();
            if (resistanceOhm > 0) {
                resistancesOhm.put(curve.cycle(), resistanceOhm);
            }
        });
        List<Trace> traces = model.comparable(all);
        traces.forEach(trace -> leftOut.remove(trace.cycle()));
        return new RecordedCurves(basis, model, traces, List.copyOf(leftOut), resistancesOhm);
    }
}
