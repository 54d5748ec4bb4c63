package dev.packsight.stages.division;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What training fixed for one kind of curve.
 *
 * @param window for charges, the voltages between which they are compared; null for discharges
 * @param sources the embedding and the sources; null if there was nothing to learn them from
 * @param significance the significance of one cycle's test
 */
public record CurveModel(
        @Nullable VoltageWindow window, @Nullable Sources sources, double significance) {

    /** The curves that can be compared with each other, as traces. */
    public List<Trace> comparable(List<Trace> traces) {
        return window == null ? Screening.fullDischarges(traces) : Screening.likeCharges(traces);
    }

    public Division divide(List<Trace> traces, Settings settings) {
        return divide(traces, settings, Integer.MAX_VALUE);
    }

    /** The paper's rule, which is costly, stops once it has so many stages. */
    Division divide(List<Trace> traces, Settings settings, int mostStages) {
        if (followsPaper(settings) && sources != null) {
            return new PaperRule(settings.window(), sources, significance, settings.restarts(), settings.seed())
                    .divide(traces, mostStages);
        }
        DefaultRule rule = new DefaultRule(settings.window(), sources, window != null);
        return rule.monitor().divide(rule.observe(traces), significance);
    }

    public boolean followsPaper(Settings settings) {
        return settings.paper() && sources != null;
    }

    /** The channels that the model would use and this trace lacks, or holds constant. */
    public List<Variable> lacking(Trace trace, Settings settings) {
        List<Variable> lacking = new ArrayList<>();
        Curve recorded = trace.recorded();
        if (Double.isNaN(trace.currentA())
                || (followsPaper(settings) && recorded != null && Variable.CURRENT.of(recorded).length == 0)) {
            lacking.add(Variable.CURRENT);
        }
        if (trace.riseC().length == 0) {
            lacking.add(Variable.TEMPERATURE);
        }
        return lacking;
    }
}
