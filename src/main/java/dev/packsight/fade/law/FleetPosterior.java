package dev.packsight.fade.law;

import dev.packsight.fade.mcmc.SlopedTarget;
import java.util.Arrays;
import java.util.List;

/**
 * The default law's posterior, with every battery's own effects integrated out. A coordinate is a parameter's distance
 * from its prior's median, but for changes with a constant Jacobian that straighten the ridges:
 *
 * <ul>
 *   <li>the two severities become the loss at the anchor, knee included, and the ratio of its two parts;
 *   <li>the two exponents become their mean, weighted by those parts, and their difference;
 *   <li>the noise and the swing become their root mean square, which a large fleet pins down, and their ratio;
 *   <li>the initial capacity becomes that at the end of the head start.
 * </ul>
 *
 * The knee is sampled as its cube root, since it trades against the exponents linearly and not by its logarithm.
 */
final class FleetPosterior implements Posterior {
    private static final int TOTAL = Parameter.CALENDAR_LOSS.index();
    private static final int RATIO = Parameter.CYCLING_LOSS.index();
    private static final int EXPONENT = Parameter.CALENDAR_EXPONENT.index();
    private static final int EXPONENT_GAP = Parameter.CYCLING_EXPONENT.index();
    private static final int KNEE = Parameter.KNEE.index();

    private static final int SCATTER = Parameter.NOISE_SD.index();
    private static final int SWING_RATIO = Parameter.SWING_SD.index();
    private static final double NUDGE = 1e-6;

    private final Anchor anchor;

    FleetPosterior(Anchor anchor) {
        this.anchor = anchor;
    }

    @Override
    public SlopedTarget target(List<Life> lives) {
        return new SlopedTarget() {
            @Override
            public double logDensity(double[] point) {
                return FleetPosterior.this.logDensity(lives, point);
            }

            @Override
            public double logDensity(double[] point, double[] gradient) {
                return FleetPosterior.this.logDensity(lives, point, gradient);
            }
        };
    }

    @Override
    public double[] centre() {
        double[] point = new double[Parameter.ALL.size()];
        double[] logLosses = logLossesAtAnchor(Parameter.ALL.stream()
                .mapToDouble(parameter -> parameter.median)
                .toArray());
        point[TOTAL] = Math.log(anchor.lossPercent());
        point[RATIO] = logLosses[1] - logLosses[0];
        point[KNEE] = 1;
        return point;
    }

    @Override
    public double[] priorSds() {
        double[] sds = new double[Parameter.ALL.size()];
        Arrays.setAll(sds, i -> i == KNEE ? Parameter.KNEE.sd / 3 : 1);
        return sds;
    }

    @Override
    public double[] parameters(double[] point) {
        double[] draw = new double[point.length];
        Arrays.setAll(
                draw, i -> i == TOTAL || i == RATIO ? 1 : Parameter.ALL.get(i).at(point[i]));
        draw[KNEE] = Parameter.KNEE.capped(Parameter.KNEE.median * point[KNEE] * point[KNEE] * point[KNEE]);
        double swingOverNoise = Math.exp(point[SWING_RATIO]);
        draw[SCATTER] *= Math.sqrt(2 / (1 + swingOverNoise * swingOverNoise));
        draw[SWING_RATIO] = draw[SCATTER] * swingOverNoise;
        double calendarShare = 1 / (1 + Math.exp(point[RATIO]));
        double gap = Parameter.CYCLING_EXPONENT.sd * point[EXPONENT_GAP];
        draw[EXPONENT_GAP] = draw[EXPONENT] * Math.exp(calendarShare * gap);
        draw[EXPONENT] *= Math.exp((calendarShare - 1) * gap);
        double[] perUnit = logLossesAtAnchor(draw);
        double bend = draw[KNEE] * anchor.lossPercent();
        double logCalendar = point[TOTAL] + Math.log(calendarShare * Math.log1p(bend) / bend);
        draw[TOTAL] = Math.exp(logCalendar - perUnit[0]);
        draw[RATIO] = Math.exp(logCalendar + point[RATIO] - perUnit[1]);
        if (anchor.unknownAgeShare() > 0) {
            double[] before = lossesBetween(draw, 0, headStart(draw));
            draw[Parameter.INITIAL.index()] *= Math.exp((before[0] + before[1]) / 100);
        }
        return draw;
    }

    private double logDensity(List<Life> lives, double[] point) {
        double[] draw = parameters(point);
        if (!Parameter.allows(draw)) {
            return Double.NEGATIVE_INFINITY;
        }
        double sum = logPrior(point, draw);
        Wear wear = new Wear(draw);
        for (Life life : lives) {
            sum += new Walk(wear, life, life.ageKnown() ? 0 : wear.get(Parameter.HEAD_START))
                    .toEnd()
                    .filter
                    .logLikelihood();
        }
        return sum;
    }

    /** The prior and the change of coordinates cost little, so their slopes are taken by differences. */
    private double logDensity(List<Life> lives, double[] point, double[] gradient) {
        double[] draw = parameters(point);
        if (!Parameter.allows(draw)) {
            return Double.NEGATIVE_INFINITY;
        }
        double logPrior = logPrior(point, draw);
        double sum = logPrior;
        Wear wear = new Wear(draw);
        double[] slopes = new double[draw.length];
        for (Life life : lives) {
            sum += WalkSlopes.add(wear, life, slopes);
        }
        for (int i = 0; i < point.length; i++) {
            double[] nudged = point.clone();
            nudged[i] += NUDGE;
            double[] moved = parameters(nudged);
            double change = logPrior(nudged, moved) - logPrior;
            for (int parameter = 0; parameter < draw.length; parameter++) {
                change += slopes[parameter] * (moved[parameter] - draw[parameter]);
            }
            gradient[i] = change / NUDGE;
        }
        return sum;
    }

    private static double logPrior(double[] point, double[] draw) {
        double sum = -Math.log(point[KNEE]);
        for (Parameter parameter : Parameter.ALL) {
            sum -= 0.5 * Filter.square(parameter.deviateOf(parameter.in(draw)));
        }
        return sum;
    }

    private double headStart(double[] draw) {
        return anchor.unknownAgeShare() * Parameter.HEAD_START.in(draw);
    }

    private double[] logLossesAtAnchor(double[] draw) {
        double[] losses = lossesBetween(draw, headStart(draw), headStart(draw) + anchor.days());
        return new double[] {Math.log(losses[0]), Math.log(losses[1])};
    }

    /** The calendar and the cycling loss between two ages, in the anchor's use. */
    private double[] lossesBetween(double[] draw, double fromDay, double toDay) {
        Wear wear = new Wear(draw);
        double calendar = wear.calendarDosePerDay(anchor.stress());
        double cycling = wear.cyclingDosePerCycle(anchor.stress()) * anchor.cycles() / anchor.days();
        return new double[] {
            wear.calendarLoss(calendar * toDay) - wear.calendarLoss(calendar * fromDay),
            wear.cyclingLoss(cycling * toDay) - wear.cyclingLoss(cycling * fromDay)
        };
    }
}
