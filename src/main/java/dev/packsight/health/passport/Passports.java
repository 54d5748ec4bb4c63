package dev.packsight.health.passport;

import dev.packsight.catalog.Battery;
import dev.packsight.catalog.BatteryType;
import dev.packsight.fade.FadeBounds;
import dev.packsight.fade.FadeOutlook;
import dev.packsight.health.assessment.Assessment;
import dev.packsight.health.assessment.Assessor;
import dev.packsight.health.assessment.Bounds;
import dev.packsight.health.assessment.Ending;
import dev.packsight.health.passport.Passport.PassportCondition;
import dev.packsight.health.passport.Passport.PassportProperties;
import dev.packsight.health.passport.Passport.PassportTemperatures;
import dev.packsight.history.checkups.Checkup;
import dev.packsight.history.checkups.FieldMeasurements;
import dev.packsight.history.checkups.Position;
import dev.packsight.history.checkups.Source;
import dev.packsight.history.cycles.CycleHistory;
import dev.packsight.history.samples.Channel;
import dev.packsight.history.samples.SampleHistory;
import dev.packsight.history.samples.Span;
import dev.packsight.history.segments.Segment;
import dev.packsight.history.segments.SegmentHistory;
import dev.packsight.numerics.Estimate;
import dev.packsight.physics.Units;
import dev.packsight.platform.Instants;
import dev.packsight.platform.Warning;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** Fills in a battery's passport from its assessment and its history. */
@Service
class Passports {
    private static final String NOTICE =
            "These figures are estimates from the data that was uploaded, not certified values. What was not measured is left out.";

    /** A recording that begins within these of the battery's first day or cycle covers its whole life. */
    static final Duration STILL_NEW = Duration.ofDays(90);

    private static final int STILL_NEW_CYCLES = 10;

    private final Assessor assessor;
    private final SegmentHistory segments;
    private final CycleHistory cycles;
    private final SampleHistory samples;
    private final FieldMeasurements field;

    Passports(
            Assessor assessor,
            SegmentHistory segments,
            CycleHistory cycles,
            SampleHistory samples,
            FieldMeasurements field) {
        this.assessor = assessor;
        this.segments = segments;
        this.cycles = cycles;
        this.samples = samples;
        this.field = field;
    }

    Passport of(Battery battery) {
        Assessment found = assessor.assess(battery);
        List<Segment> recorded = segments.segments(battery, null, Span.ALL);
        Optional<Throughput> throughput =
                Throughput.ofSegments(recorded).or(() -> Throughput.ofCycles(cycles.cycles(battery)));
        boolean sinceNew = isRecordedSinceNew(found, recorded);
        List<Warning> warnings = new ArrayList<>(found.warnings());
        if (found.missing() != null) {
            warnings.add(new Warning("no-capacity", found.missing()));
        }
        if (throughput.isPresent() && !sinceNew) {
            warnings.add(
                    new Warning(
                            "partial-record",
                            "The recording may not cover the battery's whole life, so throughput, and full cycles that no check-up states, are lower bounds."));
        }
        Ending ending = found.ending();
        return new Passport(
                battery.id(),
                true,
                NOTICE,
                properties(found),
                condition(found, recorded, throughput, sinceNew),
                ending == null ? null : ending.model(),
                warnings);
    }

    private static PassportProperties properties(Assessment found) {
        BatteryType type = found.battery().type();
        Bounds years = null;
        Bounds fullCycles = null;
        FadeOutlook fade = found.fade();
        if (fade != null && found.ending() != null && found.ending().informed()) {
            years = fade.clock().fromNew() ? bounds(fade.endOfLife().ageDays(), 1 / Units.DAYS_PER_YEAR) : null;
            fullCycles = fade.clock().fullCycles() == null
                    ? null
                    : bounds(fade.endOfLife().equivalentFullCycles(), 1);
        }
        return new PassportProperties(
                type.ratedCapacityAh(),
                type.energyWhenNewKwh(),
                type.endOfLifePercent(),
                years == null ? null : years.value(),
                years,
                fullCycles == null ? null : Math.round(fullCycles.value()),
                fullCycles);
    }

    private static @Nullable Bounds bounds(@Nullable FadeBounds end, double scale) {
        return end == null
                ? null
                : new Bounds(
                        scale * end.value(),
                        scale * Objects.requireNonNull(end.low()),
                        end.high() == null ? null : scale * end.high());
    }

    private PassportCondition condition(
            Assessment found, List<Segment> recorded, Optional<Throughput> throughput, boolean sinceNew) {
        Battery battery = found.battery();
        double ratedAh = battery.type().ratedCapacityAh();
        Double volts = battery.type().ratingVoltageV();
        Optional<Estimate> soh = Optional.ofNullable(found.sohPercent());
        Instant measured = found.measuredAt();
        return new PassportCondition(
                soh.map(share -> PassportValue.of("stateOfCertifiedEnergy", share.clamp(0, 100), measured))
                        .orElse(null),
                soh.map(share -> PassportValue.of(
                                "capacityFade",
                                share.map(percent -> 100 - percent).clamp(0, 100),
                                measured))
                        .orElse(null),
                soh.map(share -> PassportValue.of(
                                "remainingCapacity", share.map(percent -> percent / 100 * ratedAh), measured))
                        .orElse(null),
                volts == null
                        ? null
                        : soh.map(share -> PassportValue.of(
                                        "remainingEnergy",
                                        share.map(percent -> percent / 100 * ratedAh * volts / 1000),
                                        measured))
                                .orElse(null),
                throughput
                        .map(passed -> PassportValue.of("capacityThroughput", passed.chargeAh(), passed.until())
                                .recorded(sinceNew))
                        .orElse(null),
                throughput
                        .flatMap(passed -> Optional.ofNullable(passed.energyKwh())
                                .map(kwh -> PassportValue.of("energyThroughput", kwh, passed.until())
                                        .recorded(sinceNew)))
                        .orElse(null),
                fullCycles(found, throughput, sinceNew),
                Optional.ofNullable(samples.latest(battery, Channel.SOC_PERCENT).get(Channel.SOC_PERCENT))
                        .map(latest -> PassportValue.of("stateOfCharge", latest.value(), latest.time()))
                        .orElse(null),
                sinceNew && !recorded.isEmpty() ? ResistanceIncrease.of(field, battery, recorded) : null,
                temperatures(recorded));
    }

    /** The greater of what the check-ups state and what was recorded. */
    private static @Nullable PassportValue fullCycles(
            Assessment found, Optional<Throughput> throughput, boolean sinceNew) {
        double ratedAh = found.battery().type().ratedCapacityAh();
        String name = "numberOfFullCycles";
        return Stream.concat(
                        throughput.stream()
                                .map(passed -> PassportValue.of(
                                                name, Math.floor(passed.drawnAh() / ratedAh), passed.until())
                                        .recorded(sinceNew)),
                        found.checkups().stream()
                                .flatMap(checkup -> Stream.ofNullable(
                                                checkup.position().equivalentFullCycles())
                                        .map(count -> PassportValue.of(
                                                        name,
                                                        Math.floor(count),
                                                        checkup.position().time())
                                                .recorded(sinceNew || isStated(checkup)))))
                .max(Comparator.comparingDouble(PassportValue::value))
                .orElse(null);
    }

    /** Whether its full cycles were uploaded, and not counted from the recording. */
    private static boolean isStated(Checkup checkup) {
        return checkup.source() == Source.UPLOADED
                && !Objects.equals(
                        checkup.position().equivalentFullCycles(), checkup.use().equivalentFullCycles());
    }

    private static boolean isRecordedSinceNew(Assessment found, List<Segment> recorded) {
        Instant birth = found.battery().inServiceSince();
        if (birth != null
                && !recorded.isEmpty()
                && Instants.isClockTime(recorded.get(0).start())) {
            return recorded.get(0).start().isBefore(birth.plus(STILL_NEW));
        }
        return found.checkups().stream()
                        .filter(checkup -> checkup.source() == Source.DISCHARGE)
                        .map(Checkup::position)
                        .map(Position::cycle)
                        .anyMatch(cycle -> cycle != null && cycle <= STILL_NEW_CYCLES)
                && birth == null;
    }

    private static @Nullable PassportTemperatures temperatures(List<Segment> recorded) {
        DoubleSummaryStatistics extremes = new DoubleSummaryStatistics();
        double degreeSeconds = 0;
        double seconds = 0;
        Instant last = null;
        for (Segment segment : recorded) {
            if (segment.temperatureC() != null) {
                extremes.accept(segment.temperatureC());
                degreeSeconds += segment.temperatureC() * segment.durationS();
                seconds += segment.durationS();
                last = segment.end();
            }
        }
        return seconds > 0
                ? new PassportTemperatures(
                        degreeSeconds / seconds, extremes.getMin(), extremes.getMax(), Instants.clockTime(last))
                : null;
    }
}
