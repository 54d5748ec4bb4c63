package dev.packsight.range.model;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.numerics.Estimate;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A course from its start to some time, for any state of charge at the start. The charge drawn does not depend on that,
 * so only the gauge and the interval are worked out again. What trees or networks add is kept as the course has it.
 */
@API(status = INTERNAL)
public final class Stretch {
    private static final int MOST_ROUNDS = 14;
    private static final double TOLERANCE_PERCENT = 0.02;
    private static final Set<Extent.Quantity> OWN_EXTENTS =
            EnumSet.of(Extent.Quantity.SOC, Extent.Quantity.DISTANCE, Extent.Quantity.DURATION);

    /**
     * A moment at which the charge may be lowest.
     *
     * @param drawn the net charge drawn since the start
     * @param leastDrawn the least that this has been, negative after a descent from the start
     * @param recent the charge of the last step
     */
    private record Moment(double drawn, double leastDrawn, double recent, double moved, double correction) {}

    private final Forecaster forecaster;
    private final double reservePercent;
    private final double ambientC;
    private final Spread spread;
    private final double novelty;
    /** The summits that no later moment surpasses, and last the end. */
    private final List<Moment> moments = new ArrayList<>();

    /** The first {@code untilS} seconds of a plan's course. */
    public Stretch(Forecaster forecaster, Plan plan, Course course, double untilS) {
        Route route = course.run().route();
        double[] charge = course.run().charge();
        double seconds = 0;
        double metres = 0;

        Moment now = new Moment(0, 0, 0, 0, 0);
        for (int step = 0; step < charge.length && seconds < untilS; step++) {
            if (step > 0 && charge[step - 1] > 0 && charge[step] <= 0) {
                add(now);
            }
            double part = Math.min(1, (untilS - seconds) / route.durationS()[step]);
            double share = part * route.durationS()[step] / route.stepS();
            double taken = part * charge[step];
            now = new Moment(
                    now.drawn() + taken,
                    Math.min(now.leastDrawn(), now.drawn() + taken),
                    share >= 1 ? taken / share : taken + (1 - share) * now.recent(),
                    now.moved() + Math.abs(taken),
                    now.correction() + part * (course.correction(step + 1) - course.correction(step)));
            seconds += route.durationS()[step];
            metres += part * route.durationS()[step] * route.speedMs()[step];
        }
        add(now);
        this.forecaster = forecaster;
        reservePercent = plan.reservePercent();
        ambientC = course.run().start().ambientC();
        spread = forecaster.spreadInsideTraining(plan, course);
        novelty = Math.max(
                course.noveltyApartFrom(OWN_EXTENTS),
                Math.max(
                        new Extent(Extent.Quantity.DISTANCE, 0, metres / 1000).noveltyTo(forecaster.model()),
                        new Extent(Extent.Quantity.DURATION, 0, Math.min(seconds, untilS))
                                .noveltyTo(forecaster.model())));
    }

    /** The expected state of charge at the end, which may be below empty. */
    public double arrivalPercent(double startPercent) {
        return startPercent - drop(end(), startPercent);
    }

    /** The same with its interval, from 0 to 100. */
    public Estimate arrival(double startPercent) {
        double value = arrivalPercent(startPercent);
        double halfWidth = spread(startPercent, value).halfWidth(end().moved());
        return Forecaster.estimate(value, value - halfWidth, value + halfWidth).clamp(0, 100);
    }

    /** The probability of staying above the reserve. The errors of a stretch move together, so it is that of the worst moment. */
    public double probability(double startPercent) {
        if (startPercent < reservePercent) {
            return 0;
        }
        double arrival = arrivalPercent(startPercent);
        Spread widened = spread(startPercent, arrival);
        double probability = 1;
        for (Moment moment : moments) {
            double margin =
                    (moment.equals(end()) ? arrival : startPercent - drop(moment, startPercent)) - reservePercent;
            probability = Math.min(probability, Spread.probabilityWithin(margin, widened.halfWidth(moment.moved())));
        }
        return probability;
    }

    /**
     * The least start that gives the {@link Forecaster#SAFE_PROBABILITY}, or null if a full pack does not. It takes secant
     * steps, between the starts that are known to fail and to do.
     */
    public @Nullable Double requiredSocPercent() {
        double enough = 100;
        double spare = sparePercent(enough);
        if (spare < 0) {
            return null;
        }
        double tooLow = reservePercent;
        double start = enough;
        double slope = 1;
        for (int round = 0;
                round < MOST_ROUNDS && (spare < 0 || spare > TOLERANCE_PERCENT) && enough - tooLow > TOLERANCE_PERCENT;
                round++) {
            double next = start - (spare - TOLERANCE_PERCENT / 2) / slope;
            next = next > tooLow && next < enough ? next : (tooLow + enough) / 2;
            double nextSpare = sparePercent(next);
            slope = Math.max(0.2, (nextSpare - spare) / (next - start));
            start = next;
            spare = nextSpare;
            if (spare >= 0) {
                enough = start;
            } else {
                tooLow = start;
            }
        }
        return Math.ceil(100 * enough) / 100;
    }

    /** The points above the reserve at the worst moment, at the low end of the 90% interval. */
    private double sparePercent(double startPercent) {
        Spread widened = spread(startPercent, arrivalPercent(startPercent));
        double worst = 0;
        for (Moment moment : moments) {
            worst = Math.max(worst, drop(moment, startPercent) + widened.halfWidth(moment.moved()));
        }
        return startPercent - worst - reservePercent;
    }

    private Spread spread(double startPercent, double arrivalPercent) {
        return forecaster.widened(
                spread,
                Math.max(novelty, Extent.ofSoc(startPercent, arrivalPercent).noveltyTo(forecaster.model())));
    }

    /** A full pack takes no charge back. */
    private double drop(Moment moment, double startPercent) {
        double least = startPercent - 100;
        double drawn = moment.drawn() + Math.max(0, least - moment.leastDrawn());
        double shown =
                forecaster.model().core().gauge().drop(new Gauge.Start(startPercent, ambientC), drawn, moment.recent());
        return Math.max(drawn >= 0 ? 0 : least, shown + moment.correction());
    }

    /** A later moment with as much drawn is worse, since its doubt is greater too. */
    private void add(Moment moment) {
        while (!moments.isEmpty() && end().drawn() <= moment.drawn()) {
            moments.remove(moments.size() - 1);
        }
        moments.add(moment);
    }

    private Moment end() {
        return moments.get(moments.size() - 1);
    }
}
