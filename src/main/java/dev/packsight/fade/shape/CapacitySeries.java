package dev.packsight.fade.shape;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import org.apiguardian.api.API;

/**
 * A battery's readings, in order.
 *
 * @param wear the wear at each, since day zero
 * @param counts how many check-ups each is the mean of
 * @param variances the variance that each is known to have of its own, in points squared
 * @param commonVariance that of an error which all of them share, such as a gauge's scale
 * @param fromNew whether day zero is the start of its life
 */
@API(status = INTERNAL)
public record CapacitySeries(
        double[] wear,
        double[] days,
        double[] sohPercent,
        double[] counts,
        double[] variances,
        double commonVariance,
        boolean fromNew) {

    private static final int LEAST_AFTER_PEAK = 3;
    private static final double DOUBTED_DAYS = 100;

    /** Whether it can teach others: it spans some wear, and its readings are those of a battery of its rating. */
    public boolean isPlausible() {
        return size() > 1
                && wear[size() - 1] > wear[0]
                && sohPercent[0] > 50
                && Arrays.stream(sohPercent).allMatch(percent -> percent < 125);
    }

    int size() {
        return wear.length;
    }

    /** Many new cells gain capacity in their first cycles. Their fade counts from the peak, if that is in the first third. */
    CapacitySeries fromPeak() {
        int peak = 0;
        for (int i = 1; i < size() / 3 && size() - i >= LEAST_AFTER_PEAK; i++) {
            peak = sohPercent[i] > sohPercent[peak] ? i : peak;
        }
        return new CapacitySeries(
                Arrays.copyOfRange(wear, peak, size()),
                Arrays.copyOfRange(days, peak, size()),
                Arrays.copyOfRange(sohPercent, peak, size()),
                Arrays.copyOfRange(counts, peak, size()),
                Arrays.copyOfRange(variances, peak, size()),
                commonVariance,
                fromNew);
    }

    /** The same, with the readings of the last months free to be about so many points off. */
    CapacitySeries withLatestInDoubt(double points) {
        double[] wider = variances.clone();
        for (int i = size() - 1; i > 1 && days[size() - 1] - days[i] < DOUBTED_DAYS; i--) {
            wider[i] += points * points * (1 - (days[size() - 1] - days[i]) / DOUBTED_DAYS);
        }
        return new CapacitySeries(wear, days, sohPercent, counts, wider, commonVariance, fromNew);
    }

    /** The loss by day zero. Where the age is not known, the first reading stands in for it. */
    double lossBefore(double usualInitialPercent) {
        return fromNew || size() == 0 ? 0 : Math.max(0, usualInitialPercent - sohPercent[0]);
    }
}
