package dev.packsight.health.summaries;

import dev.packsight.health.assessment.Wear;
import dev.packsight.numerics.Quantiles;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** What the batteries of a type usually lose by an age: loss = a + b·age^z, fitted by medians so that outliers do not pull it. */
final class Peers {
    static final int LEAST = 5;

    private static final double[] EXPONENTS = {0.5, 0.75, 1};
    private static final double DEVIATIONS = 3;
    private static final double LEAST_EXCESS_POINTS = 3;

    /** Packs differ more as they wear, so the scatter is taken to grow with the usual loss, from this many points on. */
    private static final double SCATTER_FLOOR_POINTS = 3;

    /** Ages closer than this ratio say nothing of a slope. */
    private static final double DISTINCT_AGES = 1.2;

    private final double exponent;
    private final double slope;
    private final double intercept;
    private final double scatter;
    private final double youngestDays;
    private final double oldestDays;

    private Peers(List<Wear> byAge, double exponent) {
        this.exponent = exponent;
        int half = (byAge.size() + 1) / 2;
        // Theil's incomplete method: each of the younger half is paired with one of the older.
        double[] slopes = IntStream.range(half, byAge.size())
                .filter(i -> byAge.get(i).days()
                        > DISTINCT_AGES * byAge.get(i - half).days())
                .mapToDouble(i -> (byAge.get(i).percent() - byAge.get(i - half).percent())
                        / (Math.pow(byAge.get(i).days(), exponent)
                                - Math.pow(byAge.get(i - half).days(), exponent)))
                .toArray();
        slope = slopes.length == 0 ? 0 : Math.max(0, Quantiles.median(slopes));
        intercept = Quantiles.median(byAge, wear -> wear.percent() - slope * Math.pow(wear.days(), exponent));
        scatter = Quantiles.robustDeviation(
                byAge.stream().mapToDouble(wear -> (wear.percent() - fittedPercent(wear.days())) / scale(wear.days())));
        youngestDays = byAge.get(1).days();
        oldestDays = byAge.get(byAge.size() - 2).days();
    }

    static Optional<Peers> of(List<Wear> peers) {
        if (peers.size() < LEAST) {
            return Optional.empty();
        }
        List<Wear> byAge =
                peers.stream().sorted(Comparator.comparingDouble(Wear::days)).toList();
        return Arrays.stream(EXPONENTS)
                .mapToObj(exponent -> new Peers(byAge, exponent))
                .min(Comparator.comparingDouble(fit -> fit.scatter));
    }

    /** The fit says nothing of ages before those that it saw, where it may be far under zero: the loss grows from none. */
    double usualPercent(double days) {
        double fromNew = days < youngestDays ? fittedPercent(youngestDays) * days / youngestDays : 0;
        return Math.max(0, Math.max(fromNew, fittedPercent(days)));
    }

    /** A battery far older than every other has no like. The doubt is that of its own measurement, in points. */
    boolean isFaster(Wear wear, double doubtPoints) {
        double excess = wear.percent() - usualPercent(wear.days());
        return wear.days() <= 2 * oldestDays
                && excess
                        > Math.max(
                                Math.max(LEAST_EXCESS_POINTS, doubtPoints), DEVIATIONS * scatter * scale(wear.days()));
    }

    private double fittedPercent(double days) {
        return intercept + slope * Math.pow(days, exponent);
    }

    private double scale(double days) {
        return SCATTER_FLOOR_POINTS + Math.max(0, fittedPercent(days));
    }
}
