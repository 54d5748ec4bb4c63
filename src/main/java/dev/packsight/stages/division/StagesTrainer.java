package dev.packsight.stages.division;

import dev.packsight.numerics.Progress;
import dev.packsight.numerics.Subsets;
import dev.packsight.stages.subspace.ControlChart;
import dev.packsight.stages.subspace.Embedding;
import dev.packsight.stages.subspace.StationarySubspace;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Learns the embedding, the sources and the limits of a type.
 *
 * @param shuffles how many shuffled blocks calibrate each limit
 */
public record StagesTrainer(Settings settings, int shuffles) {

    /** The search for neighbours is quadratic, and a median needs no more cycles than these. */
    private static final int EMBEDDING_CYCLES = 30;

    /** Each further feature costs power in a window of 15, and the default watches three plain ones besides. */
    private static final int MOST_DEFAULT_SOURCES = 2;

    public StagesModel train(List<Lesson> lessons, Progress progress) {
        List<List<Curve>> charges = lessons.stream().map(Lesson::charges).toList();
        CurveModel ofDischarges = learn(lessons.stream().map(Lesson::discharges).toList(), null, progress.part(0, 0.4));
        CurveModel ofCharges = VoltageWindow.common(
                        charges.stream().flatMap(List::stream).toList())
                .map(window -> learn(charges, window, progress.part(0.4, 0.8)))
                .orElse(null);
        double checkupSignificance = Calibration.significance(
                StagesModel.CHECKUP_MONITOR,
                lessons.stream()
                        .map(lesson -> lesson.capacities().observations())
                        .toList(),
                settings,
                shuffles,
                progress.part(0.8, 1));
        return new StagesModel(settings, ofDischarges, ofCharges, checkupSignificance);
    }

    /** The curves that a model can compare, as traces. */
    static List<Trace> traces(List<Curve> curves, @Nullable VoltageWindow window, boolean keepSamples) {
        return new CurveModel(window, null, 0)
                .comparable(curves.stream()
                        .flatMap(curve -> Trace.of(curve, window, keepSamples).stream())
                        .toList());
    }

    private @Nullable CurveModel learn(List<List<Curve>> batteries, @Nullable VoltageWindow window, Progress progress) {
        List<List<Trace>> lives = batteries.stream()
                .map(curves -> traces(curves, window, settings.paper()))
                .filter(traces -> traces.size() >= settings.window())
                .toList();
        if (lives.isEmpty()) {
            return null;
        }
        List<List<Trace>> windows =
                lives.stream().map(life -> life.subList(0, settings.window())).toList();
        if (settings.paper()) {
            Sources sources = sources(windows, List.of(Variable.values()), PaperRule::variables);
            return sources == null ? null : new CurveModel(window, sources, settings.significance());
        }
        Sources sources = sources(windows, List.of(Variable.VOLTAGE, Variable.TEMPERATURE), DefaultRule::variables);
        DefaultRule rule = new DefaultRule(settings.window(), sources, window != null);
        List<List<Observation>> observed = lives.stream().map(rule::observe).toList();
        return new CurveModel(
                window, sources, Calibration.significance(rule.monitor(), observed, settings, shuffles, progress));
    }

    private @Nullable Sources sources(
            List<List<Trace>> windows, List<Variable> wanted, BiFunction<Trace, List<Variable>, double[][]> values) {
        List<Variable> variables =
                PaperRule.shared(windows.stream().flatMap(List::stream).toList(), wanted, values);
        List<List<double[][]>> batteries = windows.stream()
                .map(window -> window.stream()
                        .map(trace -> values.apply(trace, variables))
                        .filter(cycle -> cycle.length > 0)
                        .toList())
                .filter(cycles -> cycles.size() >= 2)
                .toList();
        if (batteries.isEmpty()) {
            return null;
        }
        Embedding embedding = Embedding.choose(someOf(batteries));
        List<List<double[][]>> embedded = batteries.stream()
                .map(cycles -> ControlChart.synchronised(cycles, embedding))
                .toList();
        StationarySubspace all = StationarySubspace.byEigenvectors(embedded);
        int count = all.countStationary(someOf(embedded));
        if (settings.paper()) {
            return new Sources(variables, embedding, count, null);
        }
        int kept = Math.min(count, MOST_DEFAULT_SOURCES);
        return new Sources(variables, embedding, kept, all.first(kept));
    }

    private static List<double[][]> someOf(List<List<double[][]>> batteries) {
        return Subsets.evenly(batteries.stream().flatMap(List::stream).toList(), EMBEDDING_CYCLES);
    }
}
