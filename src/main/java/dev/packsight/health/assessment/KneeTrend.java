package dev.packsight.health.assessment;

import dev.packsight.numerics.Estimate;
import dev.packsight.numerics.LogWeights;
import dev.packsight.numerics.NormalEquations;
import dev.packsight.physics.Units;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Weighs whether a battery's knee has begun, long before a test could establish it: health = a − b·t^z against the same
 * less c·(t − τ)^p from τ on. All but a and b are summed over on grids. Time runs from 0 to 1 at the last reading.
 */
final class KneeTrend {
    /** A knee's steepness is the time D in which it costs this much, and is log-normal. */
    static final double STEEP_POINTS = 5;

    static final double LOG_STEEP_SD = 0.5;

    /** The median D, as a share of the battery's age and of the time in which it loses 8 points at its mean rate. */
    private static final double STEEP_SHARE = 0.33;

    private static final double TYPICAL_LOSS_POINTS = 8;

    private static final int LEAST_READINGS = 6;
    private static final double[] EXPONENTS = {0.5, 0.7, 1};
    private static final double[] SWINGS = {0, 1, 4};
    private static final double SWING_DAYS = 60;
    private static final double SWING_SHARE_OF_LIFE = 0.1;

    /** The power p of a sharp knee, of a round one, and of one that feeds itself, with the prior share of each. */
    private static final int[] POWERS = {1, 2, 4};

    private static final double[] POWER_SHARES = {0.2, 0.5, 0.3};
    private static final double LOG_PACE_SD = 0.2;
    private static final int ONSETS = 24;
    private static final int STEEPNESSES = 8;
    private static final int COURSES = 100;
    private static final double HORIZON_DAYS = 100 * Units.DAYS_PER_YEAR;

    private record Cell(
            SteadyFit fit,
            SteadyFit.Column column,
            double onset,
            int power,
            double bend,
            double squares,
            double logWeight) {}

    private final double lastDay;
    private final double endPercent;
    private final double lostPercent;
    private final double steepShare;
    private KneeEvidence evidence = KneeEvidence.NONE;
    private List<KneeCourse> courses = List.of();

    /** @param fromNew whether day zero is the start of its life, and not its first reading */
    KneeTrend(double[] days, double[] percent, double[] variances, boolean fromNew, double endPercent) {
        int last = days.length - 1;
        this.lastDay = days[last];
        this.endPercent = endPercent;
        this.lostPercent = Math.max(0, 100 - percent[last]);
        double byRate = TYPICAL_LOSS_POINTS / Math.max(1, (fromNew ? 100 : percent[0]) - percent[last]);
        this.steepShare = STEEP_SHARE * (fromNew ? Math.sqrt(byRate) : byRate);
        if (Arrays.stream(days).distinct().count() >= LEAST_READINGS && days[0] >= 0) {
            double usual = Bounds.quantile(variances, 0.5);
            weigh(
                    Arrays.stream(days).map(day -> day / lastDay).toArray(),
                    percent,
                    Arrays.stream(variances)
                            .map(variance -> Math.sqrt(variance / usual))
                            .toArray());
        }
    }

    double probability() {
        return courses.isEmpty() ? 0 : evidence.probability(KneeEvidence.USUAL_HAZARD);
    }

    /** Adds knees, begun and to come, to draws of the days left without one. */
    Prospect prospect(double[] steadyDaysLeft) {
        double[] kneed = courses.stream()
                .mapToDouble(course -> (course.timeAt(endPercent, 1 + HORIZON_DAYS / lastDay) - 1) * lastDay)
                .toArray();
        // A young battery's knee is a matter of later years, so its steepness is not taken from the age so far.
        double laterDays = Math.min(HORIZON_DAYS, Math.max(0, Bounds.quantile(steadyDaysLeft, 0.5)));
        return new Prospect(
                steadyDaysLeft,
                kneed,
                evidence,
                lostPercent,
                100 - endPercent,
                Math.max(steepShare * lastDay, STEEP_SHARE * 0.2 * laterDays));
    }

    /** The loss in the next year: along the knee where one is more likely than not. */
    Estimate lossPercentPerYear(Estimate steady) {
        return probability() <= 0.5
                ? steady
                : Estimate.ofDraws(courses.stream()
                                .mapToDouble(course ->
                                        course.percentAt(1) - course.percentAt(1 + Units.DAYS_PER_YEAR / lastDay))
                                .toArray())
                        .clamp(0, 100 - lostPercent);
    }

    /** The chance of being at or under a state of health on a day, given that chance without a knee. */
    double probabilityUnder(double percent, double day, double steady) {
        double kneed = courses.stream()
                .mapToInt(course -> course.percentAt(day / lastDay) <= percent ? 1 : 0)
                .average()
                .orElse(0);
        return steady + probability() * (kneed - steady);
    }

    private void weigh(double[] times, double[] percent, double[] scales) {
        List<SteadyFit> fits = new ArrayList<>();
        for (double exponent : EXPONENTS) {
            for (double swing : SWINGS) {
                fits.add(new SteadyFit(
                        times, percent, scales, exponent, swing, Math.min(SWING_SHARE_OF_LIFE, SWING_DAYS / lastDay)));
            }
        }
        double[] smooth = fits.get(fits.size() - SWINGS.length).coefficients();
        double from = times[2];
        double step = (1 - from) / ONSETS;
        List<Cell> cells = new ArrayList<>();
        double exposure = 0;
        for (int i = 0; i < ONSETS; i++) {
            double start = from + i * step;
            double gained = KneeEvidence.exposureAt(100 - smooth[0] + smooth[1] * (start + step))
                    - KneeEvidence.exposureAt(100 - smooth[0] + smooth[1] * start);
            // A battery that had not begun to fade can still turn.
            gained = Math.max(gained, step * KneeEvidence.exposureAt(2));
            exposure += gained;
            for (int shape = 0; shape < POWERS.length; shape++) {
                addCells(cells, fits, times, start + step / 2, POWERS[shape], Math.log(gained * POWER_SHARES[shape]));
            }
        }
        double[] weights = cells.stream().mapToDouble(Cell::logWeight).toArray();
        double steady = LogWeights.logSum(fits.stream()
                .mapToDouble(fit -> fit.logLikelihood(NormalEquations.dot(fit.residuals(), fit.residuals())))
                .toArray());
        double logBayesFactor = LogWeights.logSum(weights) - Math.log(exposure) - steady;
        if (Double.isFinite(logBayesFactor)) {
            evidence = new KneeEvidence(exposure, logBayesFactor);
            ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(Prospect.luck(0));
            courses = Arrays.stream(LogWeights.systematic(weights, COURSES))
                    .mapToObj(i -> course(cells.get(i), normal))
                    .toList();
        }
    }

    /** The grid of c lies where both its prior and the readings allow it. */
    private void addCells(
            List<Cell> cells, List<SteadyFit> fits, double[] times, double onset, int power, double logPrior) {
        double[] shape = Arrays.stream(times)
                .map(time -> KneeCourse.shape(time, onset, power))
                .toArray();
        double centre = Math.log(STEEP_POINTS) - power * Math.log(steepShare);
        double deviation = power * LOG_STEEP_SD;
        for (SteadyFit fit : fits) {
            SteadyFit.Column column = fit.column(shape);
            double own = NormalEquations.dot(column.rest(), column.rest());
            double cross = NormalEquations.dot(column.rest(), fit.residuals());
            double total = NormalEquations.dot(fit.residuals(), fit.residuals());
            double best = -cross / own;
            double reach = 4 * Math.sqrt(fit.noiseVariance(total + best * cross) / own);
            double low = Math.max(centre - 3 * deviation, Math.log(Math.max(0, best - reach)));
            double high = Math.min(centre + 6 * deviation, Math.log(Math.max(0, best) + reach));
            double step = (high - low) / STEEPNESSES;
            for (int i = 0; i < STEEPNESSES && step > 0; i++) {
                double log = low + (i + 0.5) * step;
                double bend = Math.exp(log);
                double squares = total + bend * (2 * cross + bend * own);
                double density = -Math.pow((log - centre) / deviation, 2) / 2
                        + Math.log(step / (deviation * Math.sqrt(2 * Math.PI)));
                cells.add(new Cell(
                        fit, column, onset, power, bend, squares, logPrior + density + fit.logLikelihood(squares)));
            }
        }
    }

    private static KneeCourse course(Cell cell, ZigguratSampler.NormalizedGaussian normal) {
        double noise = Math.sqrt(cell.fit().noiseVariance(cell.squares()));
        double[] line =
                cell.fit().coefficients(cell.column(), cell.bend(), noise * normal.sample(), noise * normal.sample());
        return new KneeCourse(
                line[0],
                line[1],
                cell.fit().exponent,
                cell.onset(),
                cell.power(),
                cell.bend(),
                Math.exp(LOG_PACE_SD * normal.sample()));
    }
}
