package dev.packsight.fade;

import dev.packsight.catalog.Battery;
import dev.packsight.fade.law.Life;
import dev.packsight.fade.law.Pace;
import dev.packsight.fade.law.Stress;
import dev.packsight.history.checkups.Checkup;
import dev.packsight.history.checkups.Conditions;
import dev.packsight.history.checkups.Source;
import dev.packsight.physics.Units;
import dev.packsight.platform.Instants;
import dev.packsight.platform.Warning;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a life of check-ups in any of their forms. The law needs days and full cycles; what is missing is assumed. */
final class Biographer {
    private static final double OLDEST_DAYS = 25 * Units.DAYS_PER_YEAR;
    private static final double PRESENT_DAYS = 180;
    private static final double LEAST_PRESENT_DAYS = 21;
    private static final double NOTABLE_CHANGE = 0.1;

    private final Norms norms;
    private final List<Warning> warnings = new ArrayList<>();
    private final CheckupAxes places;
    private final List<Conditions> conditions;
    private final Set<Condition> knownConditions;
    private final Set<Axis> known = EnumSet.noneOf(Axis.class);
    private final Map<Axis, double[]> columns = new EnumMap<>(Axis.class);
    private final int size;
    private @Nullable Instant origin;
    private boolean ageKnown = true;
    private boolean ceaseless;

    private Biographer(Battery battery, List<Checkup> checkups, Norms norms) {
        this.norms = norms;
        this.places = CheckupAxes.of(battery, checkups, warnings);
        this.conditions = places.checkups().stream()
                .map(checkup -> checkup.use().conditions())
                .toList();
        this.knownConditions = Condition.knownIn(conditions);
        this.size = conditions.size();
        this.origin = places.origin();
        columns.putAll(places.columns());
        known.addAll(columns.keySet());
    }

    /** There must be a check-up. */
    static Biography write(Battery battery, List<Checkup> checkups, Norms norms) {
        return new Biographer(battery, checkups, norms).write();
    }

    private Biography write() {
        Stress plain = Condition.stress(condition -> mean(condition, i -> 1));
        Stress[] stress =
                conditions.stream().map(given -> Condition.over(given, plain)).toArray(Stress[]::new);
        if (known.contains(Axis.DAYS) && !places.ageStated()) {
            estimateAge();
        }
        completeCycles(stress);
        completeDays(stress);
        double[] days = column(Axis.DAYS);
        double[] cycles = column(Axis.FULL_CYCLES);
        columns.putIfAbsent(Axis.DISTANCE, scaled(cycles, norms.kmPerCycle()));
        columns.putIfAbsent(Axis.CYCLE, cycles);
        Pace usual = usual(days, cycles);
        Life life = new Readings(places.checkups(), days, cycles, stress).life(norms.type(), ageKnown, usual, warnings);
        double counted = column(Axis.CYCLE)[size - 1];
        columns.replaceAll((axis, values) ->
                DoubleStream.concat(DoubleStream.of(0), Arrays.stream(values)).toArray());
        return new Biography(
                life,
                new Timeline(columns, known, origin, counted > 0 ? cycles[size - 1] / counted : 1),
                knownConditions,
                ceaseless,
                places.checkups(),
                warnings);
    }

    /** With dates but no age, a counter that was already running tells the age, at the pace that it has run since. */
    private void estimateAge() {
        double[] days = column(Axis.DAYS);
        Optional<Axis> counter = Stream.of(Axis.DISTANCE, Axis.FULL_CYCLES, Axis.CYCLE)
                .filter(known::contains)
                .filter(axis -> axis != Axis.FULL_CYCLES
                        || places.checkups().get(0).use().throughputAh() == null
                        || places.checkups().get(0).source() == Source.DISCHARGE)
                .findFirst();
        if (counter.isEmpty() || origin == null) {
            ageKnown = false;
            warnings.add(
                    new Warning(
                            "age-unknown",
                            "The battery's age at its first check-up is not known, so ageDays counts from that check-up. Set its inServiceSince to remove this doubt."));
            return;
        }
        double[] counts = column(counter.get());
        double perDay = counts[size - 1] > counts[0] && days[size - 1] > days[0]
                ? (counts[size - 1] - counts[0]) / (days[size - 1] - days[0])
                : norms.cyclesPerDay() * (counter.get() == Axis.DISTANCE ? norms.kmPerCycle() : 1);
        double ageDays = Math.min(OLDEST_DAYS, counts[0] / perDay);
        origin = Instants.plusDays(origin, -ageDays);
        columns.put(Axis.DAYS, Arrays.stream(days).map(day -> day + ageDays).toArray());
        if (counter.get() == Axis.DISTANCE && known.contains(Axis.FULL_CYCLES) && days[size - 1] > days[0]) {
            double[] cycles = column(Axis.FULL_CYCLES);
            double before = cycles[0] > 0 ? 0 : cycles[size - 1] / (days[size - 1] - days[0]) * ageDays;
            columns.put(
                    Axis.FULL_CYCLES,
                    Arrays.stream(cycles).map(count -> count + before).toArray());
        }
        if (ageDays > 7) {
            warnings.add(new Warning(
                    "age-estimated",
                    "The battery's age at its first check-up is taken from its %s as %d days. Set its inServiceSince if you know it."
                            .formatted(counter.get().field, Math.round(ageDays))));
        }
    }

    private void completeCycles(Stress[] stress) {
        if (known.contains(Axis.FULL_CYCLES)) {
            return;
        }
        if (known.contains(Axis.CYCLE)) {
            known.add(Axis.FULL_CYCLES);
            columns.put(
                    Axis.FULL_CYCLES,
                    summed(column(Axis.CYCLE), i -> knownConditions.contains(Condition.DEPTH) ? stress[i].depth() : 1));
        } else if (known.contains(Axis.DISTANCE)) {
            columns.put(Axis.FULL_CYCLES, scaled(column(Axis.DISTANCE), 1 / norms.kmPerCycle()));
        } else {
            columns.put(
                    Axis.FULL_CYCLES, scaled(column(Axis.DAYS), norms.typical().cyclesPerDay()));
        }
    }

    private void completeDays(Stress[] stress) {
        if (known.contains(Axis.DAYS)) {
            return;
        }
        boolean hasRates = knownConditions.containsAll(Set.of(Condition.CHARGE_RATE, Condition.DISCHARGE_RATE));
        ceaseless = !known.contains(Axis.DISTANCE) && (norms.ceaseless() || hasRates || known.contains(Axis.CYCLE));
        columns.put(
                Axis.DAYS,
                summed(
                        column(Axis.FULL_CYCLES),
                        i -> 1 / (ceaseless ? stress[i].ceaselessCyclesPerDay() : norms.cyclesPerDay())));
        origin = null;
        if (ceaseless && hasRates) {
            known.add(Axis.DAYS);
            warnings.add(
                    new Warning(
                            "age-from-cycling",
                            "The check-ups have no time or ageDays, so the battery is taken to have cycled without a pause at its C-rates."));
        }
    }

    private Pace usual(double[] days, double[] cycles) {
        Stress mean =
                Condition.stress(condition -> mean(condition, i -> step(condition.actsOverTime() ? days : cycles, i)));
        double span = days[size - 1];
        double variance = 0;
        for (int i = 0; i < size && span > 0; i++) {
            double off = Objects.requireNonNullElse(conditions.get(i).temperatureC(), mean.temperatureC())
                    - mean.temperatureC();
            variance += off * off * step(days, i) / span;
        }
        Stress stress = mean.withTemperature(mean.temperatureC(), Math.sqrt(variance));
        if (span > 0) {
            return atPresentMileage(
                    new Pace(stress, cycles[size - 1] / span, column(Axis.DISTANCE)[size - 1] / span), days);
        }
        double cyclesPerDay =
                ceaseless ? stress.ceaselessCyclesPerDay() : norms.typical().cyclesPerDay();
        boolean stored =
                known.contains(Axis.DAYS) && known.contains(Axis.FULL_CYCLES) && norms.ceaseless() && !ceaseless;
        return new Pace(stress, stored ? 0 : cyclesPerDay, cyclesPerDay * norms.kmPerCycle());
    }

    /** A vehicle goes on at the mileage of its last half year, where that is clearly not the mean of its life. */
    private Pace atPresentMileage(Pace lifelong, double[] days) {
        int from = size - 1;
        while (from > 0 && days[size - 1] - days[from] < PRESENT_DAYS) {
            from--;
        }
        double span = days[size - 1] - days[from];
        if (!known.contains(Axis.DISTANCE) || span < LEAST_PRESENT_DAYS || !(lifelong.kmPerDay() > 0)) {
            return lifelong;
        }
        double[] km = column(Axis.DISTANCE);
        double ratio = (km[size - 1] - km[from]) / span / lifelong.kmPerDay();
        return Math.abs(ratio - 1) < NOTABLE_CHANGE
                ? lifelong
                : new Pace(lifelong.stress(), ratio * lifelong.cyclesPerDay(), ratio * lifelong.kmPerDay());
    }

    /** The weighted mean over the check-ups that have the field; without any, the fleet's. */
    private double mean(Condition condition, IntToDoubleFunction weight) {
        double sum = 0;
        double weights = 0;
        for (int i = 0; i < size; i++) {
            Double value = condition.in(conditions.get(i));
            if (value != null) {
                // A check-up at the very start weighs nothing, but may be the only one.
                double share = weight.applyAsDouble(i) + 1e-9;
                sum += share * value;
                weights += share;
            }
        }
        // Rounded, so that a steady condition comes out as itself and not a hair outside the trained range.
        return weights > 0
                ? Math.rint(1e6 * sum / weights) / 1e6
                : condition.in(norms.typical().stress());
    }

    private double[] column(Axis axis) {
        return Objects.requireNonNull(columns.get(axis));
    }

    private static double step(double[] counts, int i) {
        return counts[i] - (i == 0 ? 0 : counts[i - 1]);
    }

    private static double[] summed(double[] counts, IntToDoubleFunction perCount) {
        double[] sums = new double[counts.length];
        for (int i = 0; i < sums.length; i++) {
            sums[i] = (i == 0 ? 0 : sums[i - 1]) + step(counts, i) * perCount.applyAsDouble(i);
        }
        return sums;
    }

    private static double[] scaled(double[] values, double factor) {
        return Arrays.stream(values).map(value -> value * factor).toArray();
    }
}
