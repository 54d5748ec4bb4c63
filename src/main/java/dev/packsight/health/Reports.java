package dev.packsight.health;

import dev.packsight.capacity.CapacityAnswer;
import dev.packsight.catalog.Battery;
import dev.packsight.fade.FadeOutlook;
import dev.packsight.health.HealthReport.HealthByCapacity;
import dev.packsight.health.HealthReport.HealthByFade;
import dev.packsight.health.HealthReport.HealthByLife;
import dev.packsight.health.HealthReport.HealthRange;
import dev.packsight.health.assessment.Assessment;
import dev.packsight.health.assessment.Assessor;
import dev.packsight.health.assessment.CapacityJoin;
import dev.packsight.health.assessment.Ending;
import dev.packsight.health.assessment.Flag;
import dev.packsight.health.assessment.Words;
import dev.packsight.health.summaries.HealthRow;
import dev.packsight.health.summaries.Outlook;
import dev.packsight.health.summaries.Refresher;
import dev.packsight.health.summaries.Summaries;
import dev.packsight.history.checkups.FieldMeasurements;
import dev.packsight.life.LifeAnswer;
import dev.packsight.numerics.Estimate;
import dev.packsight.numerics.NotEnoughDataException;
import dev.packsight.platform.Instants;
import dev.packsight.platform.Warning;
import dev.packsight.range.PresentHealth;
import dev.packsight.range.Ranges;
import dev.packsight.stages.Stages;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** Writes one battery's report. It is worked out afresh, by the same rules as its row of the fleet. */
@Service
class Reports {
    private final Assessor assessor;
    private final Refresher refresher;
    private final Summaries summaries;
    private final FieldMeasurements field;
    private final Ranges ranges;
    private final Stages stages;

    Reports(
            Assessor assessor,
            Refresher refresher,
            Summaries summaries,
            FieldMeasurements field,
            Ranges ranges,
            Stages stages) {
        this.assessor = assessor;
        this.refresher = refresher;
        this.summaries = summaries;
        this.field = field;
        this.ranges = ranges;
        this.stages = stages;
    }

    /** @throws NotEnoughDataException if neither a measurement nor a model says anything of the battery */
    HealthReport report(Battery battery) {
        Assessment found = assessor.assess(battery);
        CapacityJoin.Joined capacity = found.capacity();
        if (capacity == null && found.ending() == null) {
            throw new NotEnoughDataException(String.valueOf(found.missing()));
        }
        HealthRow row = new Outlook(summaries, battery.fleet())
                .row(refresher.summarise(found), battery.isRetiredAt(Instants.now()));
        CapacityAnswer charge = found.charge();
        FadeOutlook fade = found.fade();
        LifeAnswer life = found.life();
        return new HealthReport(
                battery.id(),
                row.status(),
                row.reasons(),
                row.flags(),
                capacity == null ? null : capacity.capacityAh(),
                row.sohPercent(),
                row.energyKwh(),
                field.bmsHealth(battery).orElse(null),
                capacity == null ? null : capacity.evidence(),
                row.lossPercentPerYear(),
                row.endOfLife(),
                row.warranty(),
                range(battery, row.sohPercent()),
                stages.present(battery).orElse(null),
                found.knee(),
                charge == null || capacity == null
                        ? null
                        : new HealthByCapacity(
                                charge.capacityAh(), charge.cycle(), capacity.modelShare(), charge.model()),
                fade == null ? null : new HealthByFade(fade.sohPercent(), fade.endOfLife(), fade.model()),
                life == null
                        ? null
                        : new HealthByLife(
                                life.cyclesRemaining(),
                                life.withinCycles(),
                                life.probabilityOfFailure(),
                                life.replace(),
                                life.model()),
                field.resistance(battery).orElse(null),
                field.cellSpread(battery).orElse(null),
                row.lastSampleAt(),
                found.ending() == null ? null : found.ending().model(),
                warnings(found, row));
    }

    private @Nullable HealthRange range(Battery battery, @Nullable Estimate sohPercent) {
        // Range does not believe an unlikely capacity, so there is nothing to scale.
        return sohPercent == null || !PresentHealth.isBelieved(sohPercent.value())
                ? null
                : ranges.fullRange(battery)
                        .map(full -> new HealthRange(
                                full.rangeKm(),
                                full.rangeKm().map(km -> km * 100 / sohPercent.value()),
                                full.ambientC(),
                                full.model()))
                        .orElse(null);
    }

    private static List<Warning> warnings(Assessment found, HealthRow row) {
        List<Warning> warnings = new ArrayList<>(found.warnings());
        if (found.missing() != null) {
            warnings.add(new Warning("no-capacity", found.missing()));
        }
        Ending ending = found.ending();
        if (ending != null && ending.daysPerUnit() == null && ending.cyclesPerUnit() == null) {
            warnings.add(
                    new Warning(
                            "undated",
                            "The check-ups have no time, ageDays or cycle, so endOfLife has no figures. fade.endOfLife has it in full cycles or kilometres."));
        }
        if (row.flags().contains(Flag.OLD_MEASUREMENT) && row.measuredAt() != null) {
            warnings.add(new Warning(
                    "old-measurement",
                    "The report is as of %s, when the capacity was last measured."
                            .formatted(Words.date(row.measuredAt()))));
        }
        return warnings;
    }
}
