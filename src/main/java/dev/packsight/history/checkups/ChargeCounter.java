package dev.packsight.history.checkups;

import dev.packsight.numerics.Quantiles;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * Counts the charge between the moments at which the reported SoC steps up. At such a moment even a whole-percent SoC
 * is exact. Steps that hold a silence or a correction by the BMS are left out.
 */
public final class ChargeCounter {

    /** A shorter charge shows more of the SoC scale's unevenness than of the capacity. */
    static final double LEAST_SOC_POINTS = 10;

    /** A BMS holds its SoC back, or jumps, to arrive at full when the charger stops. */
    private static final double FULL_PERCENT = 99.5;

    private static final double LEAST_STEP_POINTS = 0.95;
    private static final double SILENCE_S = 90;
    private static final double POLL_S = 300;
    private static final double SLOW_LOGGER_SLACK = 2.5;
    private static final double LEAST_STEP_NOISE_POINTS = 0.05;
    private static final double JUMP_DEVIATIONS = 3.5;

    /**
     * A sample at which the SoC had risen.
     *
     * @param unseenAh the charge since the SoC was last reported, somewhere in which it rose
     * @param longestGapS the longest time without a current since the mark before
     * @param meanGapS the mean time between currents since the mark before
     */
    private record Mark(double socPercent, double passedAh, double unseenAh, double longestGapS, double meanGapS) {}

    private final List<Mark> marks = new ArrayList<>();
    private double passedAh;
    private double flowS = Double.NaN;
    private double lastCurrentA = Double.NaN;
    private double lastCounterAh = Double.NaN;
    private double lastSocPercent = Double.NaN;
    private double lastSocAh;
    private double resolutionPoints = 1;
    private double longestGapS;
    private double gapsS;
    private int gaps;

    /** Takes the next sample; what it lacks is NaN. */
    public void add(double timeS, double currentA, double counterAh, double socPercent) {
        if (!Double.isNaN(currentA)) {
            // Between polls, nothing says when a current that has halved or stopped did so.
            if (timeS - flowS > POLL_S && Math.min(currentA, lastCurrentA) < Math.max(currentA, lastCurrentA) / 2) {
                longestGapS = Double.POSITIVE_INFINITY;
            }
            flow(timeS, (lastCurrentA + currentA) / 2 * (timeS - flowS) / 3600);
            lastCurrentA = currentA;
        } else if (!Double.isNaN(counterAh) && Double.isNaN(lastCurrentA)) {
            flow(timeS, counterAh < lastCounterAh ? counterAh : counterAh - lastCounterAh);
            lastCounterAh = counterAh;
        }
        if (socPercent >= 0 && !Double.isNaN(flowS)) {
            report(timeS - flowS, socPercent);
        }
    }

    /** The last current is known to have flowed until this time, so the wait was no silence. */
    void holdUntil(double timeS) {
        if (!Double.isNaN(lastCurrentA)) {
            passedAh += lastCurrentA * (timeS - flowS) / 3600;
            flowS = timeS;
        }
    }

    /** The capacity, if enough of the charge can be counted. */
    Optional<ChargeCount> count() {
        return count(LEAST_SOC_POINTS);
    }

    /** The charge passed for 100 points of SoC, if at least this many can be counted. */
    public Optional<Double> capacityAh(double leastSocPoints) {
        return count(leastSocPoints).map(ChargeCount::capacityAh);
    }

    private Optional<ChargeCount> count(double leastSocPoints) {
        if (marks.size() < 2) {
            return Optional.empty();
        }
        Steps steps = new Steps();
        BitSet unbroken = steps.withoutSilence();
        if (unbroken.isEmpty()) {
            return Optional.empty();
        }
        double ahPerPoint = median(unbroken, step -> steps.ah(step, 0) / steps.points(step));
        BitSet counted = unbroken;
        for (int round = 0; round < 2 && ahPerPoint > 0; round++) {
            counted = steps.withoutJumps(unbroken, ahPerPoint);
            double guess = ahPerPoint;
            ahPerPoint =
                    counted.stream().mapToDouble(step -> steps.ah(step, guess)).sum() / steps.points(counted);
        }
        double points = steps.points(counted);
        if (!(ahPerPoint > 0 && Double.isFinite(ahPerPoint) && points >= leastSocPoints)) {
            return Optional.empty();
        }
        return Optional.of(new ChargeCount(
                100 * ahPerPoint,
                points,
                counted.stream()
                        .mapToDouble(step -> marks.get(step).socPercent)
                        .min()
                        .orElseThrow(),
                counted.stream()
                        .mapToDouble(step -> marks.get(step + 1).socPercent)
                        .max()
                        .orElseThrow(),
                steps.endsErrorPoints(counted, ahPerPoint) / points));
    }

    private void flow(double timeS, double ah) {
        if (!Double.isNaN(ah)) {
            passedAh += ah;
            longestGapS = Math.max(longestGapS, timeS - flowS);
            gapsS += timeS - flowS;
            gaps += timeS > flowS ? 1 : 0;
        }
        flowS = timeS;
    }

    private void report(double sinceFlowS, double socPercent) {
        double ah = passedAh + (Double.isNaN(lastCurrentA) ? 0 : lastCurrentA * sinceFlowS / 3600);
        if (socPercent > lastSocPercent) {
            resolutionPoints = Math.min(resolutionPoints, socPercent - lastSocPercent);
            boolean isFarEnough = marks.isEmpty()
                    || Math.abs(socPercent - marks.get(marks.size() - 1).socPercent) >= LEAST_STEP_POINTS;
            if (isFarEnough && socPercent < FULL_PERCENT) {
                marks.add(new Mark(
                        socPercent,
                        ah,
                        Math.max(0, ah - lastSocAh),
                        Math.max(longestGapS, sinceFlowS),
                        gapsS / Math.max(1, gaps)));
                longestGapS = sinceFlowS;
                gapsS = 0;
                gaps = 0;
            }
        }
        lastSocPercent = socPercent;
        lastSocAh = ah;
    }

    private static double median(BitSet steps, IntToDoubleFunction figure) {
        return Quantiles.median(steps.stream().mapToDouble(figure));
    }

    /** Step i leads from mark i to the next. */
    private final class Steps {

        double points(int step) {
            return marks.get(step + 1).socPercent - marks.get(step).socPercent;
        }

        double points(BitSet steps) {
            return steps.stream().mapToDouble(this::points).sum();
        }

        /** The SoC rose, on average, halfway through the charge in which it can have. */
        double ah(int step, double ahPerPoint) {
            return marks.get(step + 1).passedAh
                    - marks.get(step).passedAh
                    - (blurPoints(step + 1, ahPerPoint) - blurPoints(step, ahPerPoint)) * ahPerPoint / 2;
        }

        BitSet withoutSilence() {
            BitSet steps = new BitSet();
            steps.set(0, marks.size() - 1);
            double silenceS =
                    Math.max(SILENCE_S, SLOW_LOGGER_SLACK * median(steps, step -> marks.get(step + 1).meanGapS));
            for (int step = 0; step < marks.size() - 1; step++) {
                steps.set(step, points(step) > 0 && marks.get(step + 1).longestGapS <= silenceS);
            }
            return steps;
        }

        /** A late mark lengthens one step and shortens the next, so an outlier takes its neighbours with it. */
        BitSet withoutJumps(BitSet steps, double ahPerPoint) {
            IntToDoubleFunction surprise = step -> Math.abs(points(step) - ah(step, ahPerPoint) / ahPerPoint);
            double usual = Math.max(
                    LEAST_STEP_NOISE_POINTS,
                    Quantiles.robustDeviation(steps.stream().mapToDouble(surprise)));
            BitSet kept = (BitSet) steps.clone();
            steps.stream().forEach(step -> {
                double sampling = Math.sqrt(variance(step, ahPerPoint) + variance(step + 1, ahPerPoint));
                if (surprise.applyAsDouble(step) > JUMP_DEVIATIONS * Math.max(usual, sampling)) {
                    kept.clear(Math.max(0, step - 1), step + 2);
                }
            });
            return kept;
        }

        /** Within a run of steps the errors of the marks cancel; those at its two ends stay. */
        double endsErrorPoints(BitSet steps, double ahPerPoint) {
            double sum = 0;
            for (int mark = 0; mark < marks.size(); mark++) {
                if (steps.get(mark) != (mark > 0 && steps.get(mark - 1))) {
                    sum += variance(mark, ahPerPoint);
                }
            }
            return Math.sqrt(sum);
        }

        /** That of a uniform distribution, in points squared. */
        private double variance(int mark, double ahPerPoint) {
            return Math.pow(blurPoints(mark, ahPerPoint), 2) / 12;
        }

        /** How far the true SoC can be past the reported one at a mark. */
        private double blurPoints(int mark, double ahPerPoint) {
            return ahPerPoint > 0 ? Math.min(resolutionPoints, marks.get(mark).unseenAh / ahPerPoint) : 0;
        }
    }
}
