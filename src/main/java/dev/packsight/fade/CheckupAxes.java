package dev.packsight.fade;

import dev.packsight.catalog.Battery;
import dev.packsight.history.checkups.Checkup;
import dev.packsight.history.checkups.Source;
import dev.packsight.numerics.Interpolation;
import dev.packsight.platform.Instants;
import dev.packsight.platform.Warning;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The check-ups of a battery on every axis that any of them has. Gaps are filled along the axis that most have.
 *
 * @param checkups in the order of that axis
 * @param columns the values by axis, which never fall
 * @param origin the time of day zero, if there are dates
 * @param ageStated whether day zero is the start of its life, and not just the first reading
 */
record CheckupAxes(
        List<Checkup> checkups,
        Map<Axis, double[]> columns,
        @Nullable Instant origin,
        boolean ageStated) {

    /** Over a shorter recording, the pace of use is not known. */
    static final double LEAST_RECORDED_DAYS = 3;

    static CheckupAxes of(Battery battery, List<Checkup> all, List<Warning> warnings) {
        Instant birth = birth(battery, all);
        Instant first = all.stream()
                .map(checkup -> checkup.position().time())
                .filter(Objects::nonNull)
                .min(Comparator.naturalOrder())
                .orElse(null);
        boolean ageStated = birth != null
                || all.stream().anyMatch(checkup -> checkup.position().ageDays() != null);
        boolean early = birth != null && first != null && first.isBefore(birth);
        if (early) {
            warnings.add(new Warning(
                    "reading-before-service",
                    "A check-up of %s is dated before the battery entered service (%s), so its age counts from that check-up."
                            .formatted(first, birth)));
        }
        Instant origin = early || !ageStated ? first : birth;
        BiFunction<Checkup, Axis, Double> place = (checkup, axis) -> place(checkup, axis, origin, early);
        Axis lead = Collections.max(
                List.of(Axis.values()),
                Comparator.comparingLong(axis -> all.stream()
                        .filter(checkup -> !place.apply(checkup, axis).isNaN())
                        .count()));
        List<Checkup> placed = all.stream()
                .filter(checkup -> !place.apply(checkup, lead).isNaN())
                .sorted(Comparator.comparing(checkup -> place.apply(checkup, lead)))
                .toList();
        if (placed.size() < all.size()) {
            warnings.add(new Warning(
                    "checkups-left-out",
                    "%d of %d check-ups have no %s, which the others have, and were left out. Give all of them one measure."
                            .formatted(all.size() - placed.size(), all.size(), lead.field)));
        }
        Map<Axis, double[]> columns = new EnumMap<>(Axis.class);
        double[] along = placed.stream()
                .mapToDouble(checkup -> place.apply(checkup, lead))
                .toArray();
        for (Axis axis : Axis.values()) {
            double[] values = placed.stream()
                    .mapToDouble(checkup -> place.apply(checkup, axis))
                    .toArray();
            if (axis == Axis.FULL_CYCLES && lead == Axis.DAYS) {
                reconcile(values, placed, along);
            }
            if (Arrays.stream(values).anyMatch(Double::isFinite)) {
                columns.put(axis, filled(values, along));
            }
        }
        return new CheckupAxes(placed, columns, origin, ageStated);
    }

    private static @Nullable Instant birth(Battery battery, List<Checkup> all) {
        for (Checkup checkup : all) {
            Instant time = checkup.position().time();
            Double ageDays = checkup.position().ageDays();
            if (battery.inServiceSince() == null && time != null && ageDays != null) {
                return Instants.plusDays(time, -ageDays);
            }
        }
        return battery.inServiceSince();
    }

    private static double place(Checkup checkup, Axis axis, @Nullable Instant origin, boolean byTime) {
        var position = checkup.position();
        Instant time = position.time();
        if (axis == Axis.DAYS && origin != null && time != null && (byTime || position.ageDays() == null)) {
            return Instants.daysBetween(origin, time);
        }
        Number value = switch (axis) {
            case DAYS -> position.ageDays();
            case FULL_CYCLES -> position.equivalentFullCycles();
            case CYCLE -> position.cycle();
            case DISTANCE -> position.odometerKm();
        };
        return value == null ? Double.NaN : value.doubleValue();
    }

    /**
     * Full cycles that were counted from samples start with the recording and not with the life. Uploaded counts come
     * first; without any, the life before the recording is taken to have gone at the recording's pace.
     */
    private static void reconcile(double[] cycles, List<Checkup> checkups, double[] days) {
        int[] known = IntStream.range(0, cycles.length)
                .filter(i -> Double.isFinite(cycles[i]))
                .toArray();
        IntPredicate uploaded = i -> checkups.get(i).source() == Source.UPLOADED
                && !Objects.equals(checkups.get(i).use().equivalentFullCycles(), cycles[i]);
        if (known.length == 0) {
            return;
        }
        int first = known[0];
        int last = known[known.length - 1];
        if (checkups.get(first).source() == Source.DISCHARGE || uploaded.test(first)) {
            if (Arrays.stream(known).filter(uploaded).count() > 1) {
                Arrays.stream(known)
                        .filter(i -> checkups.get(i).source() == Source.DISCHARGE)
                        .forEach(i -> cycles[i] = Double.NaN);
            }
        } else if (days[last] - days[first] < LEAST_RECORDED_DAYS) {
            Arrays.fill(cycles, Double.NaN);
        } else {
            double before = (cycles[last] - cycles[first]) / (days[last] - days[first]) * days[first] - cycles[first];
            Arrays.setAll(cycles, i -> cycles[i] + before);
        }
    }

    /** Between known values a line; outside them, their mean pace. */
    private static double[] filled(double[] values, double[] along) {
        int[] known = IntStream.range(0, values.length)
                .filter(i -> Double.isFinite(values[i]))
                .toArray();
        double[] x = Arrays.stream(known).mapToDouble(i -> along[i]).toArray();
        double[] y = Arrays.stream(known).mapToDouble(i -> values[i]).toArray();
        int last = known.length - 1;
        double slope = x[last] > x[0] ? (y[last] - y[0]) / (x[last] - x[0]) : (x[0] > 0 ? y[0] / x[0] : 0);
        double[] result = new double[values.length];
        double highest = 0;
        for (int i = 0; i < result.length; i++) {
            double outside = Math.min(0, along[i] - x[0]) + Math.max(0, along[i] - x[last]);
            highest = Math.max(
                    highest,
                    Double.isFinite(values[i]) ? values[i] : Interpolation.at(x, y, along[i]) + slope * outside);
            result[i] = highest;
        }
        return result;
    }
}
