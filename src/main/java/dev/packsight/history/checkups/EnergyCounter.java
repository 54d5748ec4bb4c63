package dev.packsight.history.checkups;

import dev.packsight.catalog.BatteryType;
import dev.packsight.history.segments.EnergyStep;
import dev.packsight.numerics.Quantiles;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * Counts the energy of a charge against its SoC, from a counter or else from the power. Either may be reported less often
 * than the other, so a mark is set when both have moved since the last: the slower one is then fresh.
 */
final class EnergyCounter {
    private static final double LEAST_STEP_POINTS = 0.95;
    private static final double FULL_PERCENT = 99.5;
    private static final double LONGEST_POWER_S = 1800;

    /** With this many steps, the first can be spared: its SoC may date from before the charge. */
    private static final int AMPLE_STEPS = 6;

    private static final double JUMP_POINTS = 2;
    private static final double JUMP_SHARE = 0.2;

    private record Step(double fromPercent, double toPercent, double kwh, double seconds) {
        double points() {
            return toPercent - fromPercent;
        }
    }

    private final boolean atCharger;
    private final double fullKwh;
    private final List<Step> steps = new ArrayList<>();
    private double counterKwh = Double.NaN;
    private double socAtCounter = Double.NaN;
    private double powerKw = Double.NaN;
    private double powerS;
    private double socPercent = Double.NaN;
    private double markPercent = Double.NaN;
    private double markS;

    /** NaN once something in it could not be counted. */
    private double sinceMarkKwh;

    EnergyCounter(BatteryType type, boolean atCharger) {
        this.atCharger = atCharger;
        fullKwh = Objects.requireNonNullElse(type.energyWhenNewKwh(), Double.NaN);
    }

    /** Takes the next sample; what it lacks is NaN. */
    void add(double timeS, double newSocPercent, double newCounterKwh, double newPowerKw) {
        socPercent = Double.isNaN(newSocPercent) ? socPercent : newSocPercent;
        if (!Double.isNaN(newCounterKwh)) {
            if (Double.isNaN(counterKwh)) {
                steps.clear();
                markPercent = Double.NaN;
            } else if (newCounterKwh != counterKwh) {
                sinceMarkKwh += EnergyStep.kwh(counterKwh, newCounterKwh, socPercent - socAtCounter, fullKwh);
            }
            socAtCounter = newCounterKwh != counterKwh ? socPercent : socAtCounter;
            counterKwh = newCounterKwh;
        } else if (!Double.isNaN(newPowerKw) && Double.isNaN(counterKwh)) {
            double seconds = timeS - powerS;
            sinceMarkKwh += seconds <= LONGEST_POWER_S ? (powerKw + newPowerKw) / 2 * seconds / 3600 : Double.NaN;
            powerKw = newPowerKw;
            powerS = timeS;
        }
        if (Double.isNaN(markPercent)
                ? !Double.isNaN(counterKwh) || !Double.isNaN(powerKw)
                : socPercent - markPercent >= LEAST_STEP_POINTS && !(sinceMarkKwh <= 0)) {
            mark(timeS);
        }
    }

    Optional<EnergyCount> count() {
        if (steps.isEmpty()) {
            return Optional.empty();
        }
        List<Step> counted = new ArrayList<>(steps.subList(steps.size() >= AMPLE_STEPS ? 1 : 0, steps.size()));
        Step last = counted.get(counted.size() - 1);
        // A BMS holds its SoC back, or jumps, to arrive at full.
        if (last.toPercent >= FULL_PERCENT
                && sum(counted, Step::points) - last.points() >= 2 * ChargeCounter.LEAST_SOC_POINTS) {
            counted.remove(counted.size() - 1);
        }
        if (counted.size() >= 3) {
            double kwhPerPoint = Quantiles.median(counted, step -> step.kwh / step.points());
            counted.removeIf(step ->
                    Math.abs(step.kwh / kwhPerPoint - step.points()) > JUMP_POINTS + JUMP_SHARE * step.points());
        }
        double points = sum(counted, Step::points);
        if (points < ChargeCounter.LEAST_SOC_POINTS) {
            return Optional.empty();
        }
        double kwh = sum(counted, Step::kwh);
        return Optional.of(new EnergyCount(
                kwh,
                atCharger,
                sum(counted, step -> step.kwh * step.kwh * 3600 / Math.max(1, step.seconds)) / kwh,
                points,
                counted.get(0).fromPercent,
                counted.get(counted.size() - 1).toPercent,
                EnergyCount.ROUNDING_POINTS / points));
    }

    private void mark(double timeS) {
        if (!Double.isNaN(markPercent) && sinceMarkKwh > 0) {
            steps.add(new Step(markPercent, socPercent, sinceMarkKwh, timeS - markS));
        }
        markPercent = socPercent;
        markS = timeS;
        sinceMarkKwh = 0;
    }

    private static double sum(List<Step> steps, ToDoubleFunction<Step> figure) {
        return steps.stream().mapToDouble(figure).sum();
    }
}
