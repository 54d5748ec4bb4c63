package dev.packsight.fade;

import dev.packsight.fade.law.Pace;
import dev.packsight.numerics.Interpolation;
import dev.packsight.platform.Instants;
import java.time.Instant;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Turns a day of a battery's life into its other measures and back: by its check-ups up to the last, and by a pace
 * after that.
 *
 * @param columns every axis, from day zero on; those that are not known hold what was assumed
 * @param known the axes that an answer may speak of
 * @param origin the time of day zero, if there are dates
 * @param fullCyclesPerCycle the depth of a cycle to come, from 0 to 1
 */
record Timeline(
        Map<Axis, double[]> columns,
        Set<Axis> known,
        @Nullable Instant origin,
        double fullCyclesPerCycle) {
    static Timeline ofNew(Set<Axis> known, @Nullable Instant origin, double fullCyclesPerCycle) {
        return new Timeline(
                Arrays.stream(Axis.values()).collect(Collectors.toMap(axis -> axis, axis -> new double[1])),
                known,
                origin,
                fullCyclesPerCycle);
    }

    double last(Axis axis) {
        return column(axis)[column(axis).length - 1];
    }

    double valueOn(Axis axis, double day, Pace future) {
        double ahead = day - last(Axis.DAYS);
        if (Double.isInfinite(day)) {
            return day;
        }
        return ahead >= 0
                ? last(axis) + ahead * perDay(axis, future)
                : Interpolation.at(column(Axis.DAYS), column(axis), day);
    }

    /** Infinite if the pace never gets there. */
    double dayOf(Axis axis, double value, Pace future) {
        double ahead = value - last(axis);
        return ahead > 0
                ? last(Axis.DAYS) + ahead / perDay(axis, future)
                : Interpolation.at(column(axis), column(Axis.DAYS), value);
    }

    @Nullable
    Instant timeOn(double day) {
        return origin == null || !Double.isFinite(day) ? null : Instants.plusDays(origin, day);
    }

    double[] column(Axis axis) {
        return Objects.requireNonNull(columns.get(axis));
    }

    private double perDay(Axis axis, Pace pace) {
        return switch (axis) {
            case DAYS -> 1;
            case FULL_CYCLES -> pace.cyclesPerDay();
            case CYCLE -> pace.cyclesPerDay() / Math.max(0.01, fullCyclesPerCycle);
            case DISTANCE -> pace.kmPerDay();
        };
    }
}
