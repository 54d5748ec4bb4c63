package dev.packsight.stages.division;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.ToDoubleFunction;

/** Leaves out the traces that cannot be compared with those around them. A later trace never drops an earlier one. */
public final class Screening {

    /** How many traces set what is usual. */
    private static final int USUAL = 15;

    /** So many odd ones in a row are a new way of working, and are kept. */
    private static final int LASTING = 8;

    private static final double CUT_OFF_SHARE_OF_FALL = 0.25;
    private static final double LIKE_CURRENT = 1.2;

    private Screening() {}

    /** Without the discharges that stopped well above the usual end voltage. */
    static List<Trace> fullDischarges(List<Trace> traces) {
        return screen(traces, (trace, usual) -> !endsHigher(trace, usual));
    }

    /** Without the charges at another current than the usual one, since that shifts the whole curve. */
    static List<Trace> likeCharges(List<Trace> traces) {
        return screen(traces, (trace, usual) -> !differsInCurrent(trace, median(usual, Trace::currentA)));
    }

    /** Whether a discharge stopped short of where the others end. */
    public static boolean endsHigher(Trace trace, List<Trace> others) {
        double endV = median(others, Trace::lowestV);
        double fallV = median(others, other -> other.voltageV()[0]) - endV;
        return trace.lowestV() > endV + CUT_OFF_SHARE_OF_FALL * fallV && !(trace.size() > median(others, Trace::size));
    }

    /** The lower median of the values that are known, which is always one of them; NaN if none is. */
    public static double median(List<Trace> traces, ToDoubleFunction<Trace> quantity) {
        double[] known = traces.stream()
                .mapToDouble(quantity)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return known.length == 0 ? Double.NaN : known[(known.length - 1) / 2];
    }

    private static boolean differsInCurrent(Trace trace, double usualA) {
        return Math.max(trace.currentA() / usualA, usualA / trace.currentA()) > LIKE_CURRENT;
    }

    private static List<Trace> screen(List<Trace> traces, BiPredicate<Trace, List<Trace>> fits) {
        List<Trace> kept = new ArrayList<>();
        List<Trace> odd = new ArrayList<>();
        for (Trace trace : traces) {
            List<Trace> usual = kept.size() < USUAL
                    ? traces.subList(0, Math.min(USUAL, traces.size()))
                    : kept.subList(kept.size() - USUAL, kept.size());
            if (fits.test(trace, usual)) {
                kept.add(trace);
                odd.clear();
            } else {
                odd.add(trace);
            }
            if (odd.size() == LASTING) {
                kept.addAll(odd);
                odd.clear();
            }
        }
        return kept;
    }
}
