package dev.packsight.health.assessment;

import dev.packsight.catalog.Battery;
import dev.packsight.history.checkups.Checkup;
import dev.packsight.history.checkups.CheckupHistory;
import dev.packsight.history.checkups.FieldMeasurements;
import dev.packsight.history.checkups.Source;
import dev.packsight.history.samples.SampleHistory;
import dev.packsight.numerics.Estimate;
import dev.packsight.numerics.Quantiles;
import dev.packsight.platform.Warning;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Isolation;
import org.springframework.transaction.annotation.Transactional;

/** Finds a battery's capacity from its check-ups and samples alone. */
@Service
class MeasuredHealth {

    /** Findings this close in time speak of the same capacity. */
    private static final Duration CONTEMPORARY = Duration.ofDays(60);

    private static final double LEAST_LIKELY_SOH_PERCENT = 40;
    static final double MOST_LIKELY_SOH_PERCENT = 115;
    private static final double REAL_RISE = 1.03;

    private final CheckupHistory history;
    private final FieldMeasurements field;
    private final SampleHistory samples;

    MeasuredHealth(CheckupHistory history, FieldMeasurements field, SampleHistory samples) {
        this.history = history;
        this.field = field;
        this.samples = samples;
    }

    /** The check-ups, and the capacity that they show, if there are any. */
    record Measured(List<Checkup> checkups, @Nullable Finding finding, List<Warning> warnings) {}

    @Transactional(readOnly = true, isolation = Isolation.REPEATABLE_READ)
    Measured measure(Battery battery) {
        List<Checkup> checkups = history.checkups(battery);
        if (checkups.isEmpty()) {
            return new Measured(checkups, null, List.of());
        }
        Map<Source, List<Checkup>> bySource =
                checkups.stream().collect(Collectors.groupingBy(Checkup::source, TreeMap::new, Collectors.toList()));
        Finding latest = finding(
                battery,
                Objects.requireNonNull(
                        bySource.get(checkups.get(checkups.size() - 1).source())));
        List<Finding> others = bySource.entrySet().stream()
                .filter(series -> series.getKey() != latest.evidence().source())
                .map(series -> finding(battery, series.getValue()))
                .toList();
        // Sources are not averaged: a test bench and a BMS do not mean quite the same by capacity.
        Finding chosen = others.stream()
                .filter(other -> areContemporary(other, latest) && other.width() < latest.width() / 2)
                .min(Comparator.comparingDouble(Finding::width))
                .orElse(latest);
        Estimate sohPercent =
                chosen.capacityAh().map(ah -> 100 * ah / battery.type().ratedCapacityAh());
        List<Warning> warnings = new ArrayList<>(chosen.warnings());
        Stream.concat(Stream.of(latest), others.stream())
                .forEach(other -> disagreement(chosen, other).ifPresent(warnings::add));
        rise(chosen, Objects.requireNonNull(bySource.get(chosen.evidence().source())))
                .ifPresent(warnings::add);
        unlikely(battery, sohPercent).ifPresent(warnings::add);
        if (battery.type().assumesVoltage()) {
            warnings.add(new Warning(
                    "voltage-assumed",
                    "The type is rated in kWh alone, so figures in Ah rest on an assumed voltage. Health from charged energy does not."
                            + " Give the type nominalVoltageV before you upload capacities in Ah."));
        }
        return new Measured(checkups, chosen, warnings);
    }

    private Finding finding(Battery battery, List<Checkup> series) {
        return series.get(0).source() == Source.CHARGING
                ? Finding.ofCharging(field.capacity(battery).orElseThrow())
                : new ReadingSeries(series).finding();
    }

    String whatIsMissing(Battery battery) {
        return ("There is not enough data for the capacity of '%1$s': it has no uploaded check-up and no full discharge. %2$s"
                        + " Upload a long charge with socPercent and currentA or energyAddedKwh, or a full discharge, to /v1/batteries/%1$s/samples;"
                        + " charging sessions with their SoC and energy to /v1/batteries/%1$s/sessions;"
                        + " or a capacity reading to /v1/batteries/%1$s/checkups.%3$s")
                .formatted(
                        battery.id(),
                        samples.span(battery).isEmpty() ? "It has no samples." : field.whyNoCapacity(battery),
                        field.bmsHealth(battery)
                                .map(bms -> String.format(
                                        Locale.ROOT,
                                        " Its BMS reports a health of %.0f%%, which is no measurement of ours.",
                                        bms.sohPercent()))
                                .orElse(""));
    }

    private static boolean areContemporary(Finding first, Finding second) {
        Instant one = first.evidence().to();
        Instant other = second.evidence().to();
        return one != null
                && other != null
                && Duration.between(one, other).abs().compareTo(CONTEMPORARY) <= 0;
    }

    /** Where either has no time, nothing shows that the other is out of date. */
    private static Optional<Warning> disagreement(Finding chosen, Finding other) {
        boolean mayBeCurrent = areContemporary(chosen, other)
                || chosen.evidence().to() == null
                || other.evidence().to() == null;
        return mayBeCurrent && !chosen.overlaps(other)
                ? Optional.of(new Warning(
                        "sources-disagree",
                        String.format(
                                Locale.ROOT,
                                "The source '%s' gives %.4g Ah, against %.4g Ah from '%s'. Compare them under /checkups.",
                                other.evidence().source().label(),
                                other.capacityAh().value(),
                                chosen.capacityAh().value(),
                                chosen.evidence().source().label())))
                : Optional.empty();
    }

    /** Against the median of the earlier check-ups, so that one low reading is no rise. */
    private static Optional<Warning> rise(Finding chosen, List<Checkup> series) {
        double usualAh = Quantiles.median(series.subList(0, series.size() - 1), Checkup::capacityAh);
        return chosen.capacityAh().value() > REAL_RISE * usualAh
                        && chosen.capacityAh().low() > usualAh
                ? Optional.of(new Warning(
                        "capacity-rising",
                        String.format(
                                Locale.ROOT,
                                "The capacity is above the %.4g Ah of earlier check-ups. A rest, warmer weather, a recalibrated BMS or a new pack can do that."
                                        + " Give a new pack an id of its own, since forecasts take all check-ups as one life.",
                                usualAh)))
                : Optional.empty();
    }

    private static Optional<Warning> unlikely(Battery battery, Estimate sohPercent) {
        return sohPercent.value() < LEAST_LIKELY_SOH_PERCENT || sohPercent.value() > MOST_LIKELY_SOH_PERCENT
                ? Optional.of(new Warning(
                        "far-from-rated",
                        String.format(
                                Locale.ROOT,
                                "The capacity is %.0f%% of the rated %s Ah. Check ratedCapacityAh of the type '%s', and the units of the data.",
                                sohPercent.value(),
                                battery.type().ratedCapacityAh(),
                                battery.type().id())))
                : Optional.empty();
    }
}
