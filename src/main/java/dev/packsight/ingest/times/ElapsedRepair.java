package dev.packsight.ingest.times;

import dev.packsight.ingest.receipt.Notes;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Mends elapsed times that step back where sorting would not: a row that was stamped zero by mistake, a timer that
 * starts again, and a time of day that passes midnight.
 */
public final class ElapsedRepair {
    private static final int MAX_STEPS_BACK = 200_000;

    private static final class StepBack {
        private final long row;
        private final double from;
        private final double to;
        private double next = Double.NaN;
        private double runEnd;

        StepBack(long row, double from, double to) {
            this.row = row;
            this.from = from;
            this.to = to;
        }
    }

    private final Deque<StepBack> stepsBack = new ArrayDeque<>();
    private final boolean mayWrapAtMidnight;
    private final double restartGap;
    private long surveyed;
    private double lastSurveyed = Double.NaN;
    private double runStart = Double.NaN;
    private long mended;
    private double offset;
    private long zeroed;
    private long restarts;

    /** A timer that starts again in a file with steps is a step's timer; elsewhere it is another recording. */
    public ElapsedRepair(boolean mayWrapAtMidnight, boolean hasSteps) {
        this.mayWrapAtMidnight = mayWrapAtMidnight;
        restartGap = hasSteps ? 0 : Stamp.HOUR;
    }

    /** Is shown all blocks before any is mended. */
    public void survey(double[] times) {
        for (double time : times) {
            if (!Double.isFinite(time)) {
                continue;
            }
            StepBack latest = stepsBack.peekLast();
            if (latest != null && latest.row == surveyed - 1) {
                latest.next = time;
            }
            if (time < lastSurveyed && stepsBack.size() < MAX_STEPS_BACK) {
                latest = new StepBack(surveyed, lastSurveyed, time);
                stepsBack.add(latest);
            }
            if (latest != null) {
                latest.runEnd = time;
            }
            runStart = surveyed++ == 0 ? time : runStart;
            lastSurveyed = time;
        }
    }

    public void mend(double[] times) {
        if (mended == 0 && 4L * stepsBack.size() > surveyed) {
            // The rows are shuffled.
            stepsBack.clear();
        }
        for (int row = 0; row < times.length; row++) {
            if (Double.isFinite(times[row])) {
                StepBack step = stepsBack.peek();
                double time = step != null && step.row == mended ? mend(stepsBack.remove()) : times[row];
                times[row] = time + offset;
                mended++;
            }
        }
    }

    public void report(String header, Notes notes) {
        notes.correct(
                "time-zeroed",
                header,
                zeroed,
                "The time steps back to zero for a single row. Such a row was given the time of the row before it.");
        notes.correct(
                "time-restarted",
                header,
                restarts,
                "The time starts again. What follows was placed " + (restartGap > 0 ? "an hour" : "directly")
                        + " after what came before.");
    }

    private double mend(StepBack step) {
        boolean single = Double.isNaN(step.next) || step.next >= step.from;
        if (mayWrapAtMidnight && step.from < Stamp.DAY && step.from - step.to > Stamp.DAY / 2) {
            offset += Stamp.DAY;
        } else if (step.to == 0 && single && step.row > 1) {
            zeroed++;
            return step.from;
        } else if (!single && step.to <= runStart + (step.from - runStart) / 100 && step.runEnd > runStart) {
            offset += step.from + restartGap - Math.min(0, step.to);
            runStart = step.to;
            restarts++;
        }
        return step.to;
    }
}
