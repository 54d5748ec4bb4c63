package dev.packsight.fade.law;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;

/**
 * A battery's past as steps, each of which ends at a reading. The first step starts at day zero.
 *
 * @param days the day on which each step ends
 * @param cycles the equivalent full cycles by then
 * @param stress the conditions during the step
 * @param sohPercent the reading, or NaN for none
 * @param counts how many check-ups the reading is the mean of
 * @param variances the variance that the reading is known to have, besides the fleet's noise
 * @param ageKnown whether day zero is the start of its life; if not, it is the day of the first reading
 * @param usual its mean use
 */
public record Life(
        double[] days,
        double[] cycles,
        Stress[] stress,
        double[] sohPercent,
        double[] counts,
        double[] variances,
        boolean ageKnown,
        Pace usual) {
    public static Life unused(Pace usual) {
        double[] none = {};
        return new Life(none, none, new Stress[0], none, none, none, true, usual);
    }

    public int size() {
        return days.length;
    }

    public double lastDay() {
        return dayBefore(size());
    }

    /** The same use, with only some of the readings. */
    Life keeping(IntPredicate kept) {
        double[] some = new double[size()];
        Arrays.setAll(some, step -> kept.test(step) ? sohPercent[step] : Double.NaN);
        return new Life(days, cycles, stress, some, counts, variances, ageKnown, usual);
    }

    /** Its first steps. Its usual use is what they show, so that nothing of the later ones is left in it. */
    Life upTo(int end) {
        double cyclesPerDay = dayBefore(end) > 0 ? cyclesBefore(end) / dayBefore(end) : usual.cyclesPerDay();
        double kmPerCycle = usual.cyclesPerDay() > 0 ? usual.kmPerDay() / usual.cyclesPerDay() : 0;
        return new Life(
                Arrays.copyOf(days, end),
                Arrays.copyOf(cycles, end),
                Arrays.copyOf(stress, end),
                Arrays.copyOf(sohPercent, end),
                Arrays.copyOf(counts, end),
                Arrays.copyOf(variances, end),
                ageKnown,
                new Pace(stress[end - 1], cyclesPerDay, cyclesPerDay * kmPerCycle));
    }

    Life under(UnaryOperator<Stress> change) {
        return new Life(
                days,
                cycles,
                Arrays.stream(stress).map(change).toArray(Stress[]::new),
                sohPercent,
                counts,
                variances,
                ageKnown,
                usual.with(change.apply(usual.stress())));
    }

    double dayBefore(int step) {
        return step == 0 ? 0 : days[step - 1];
    }

    double cyclesBefore(int step) {
        return step == 0 ? 0 : cycles[step - 1];
    }

    /** The first step that ends on or after the day, or the size if none does. */
    int stepOf(double day) {
        int step = 0;
        while (step < size() && days[step] < day) {
            step++;
        }
        return step;
    }

    /** How far through the step the day is, from 0 to 1. */
    double shareOf(int step, double day) {
        double length = days[step] - dayBefore(step);
        return length > 0 ? Math.max(0, day - dayBefore(step)) / length : 1;
    }
}
