package dev.packsight.health.summaries;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.catalog.Battery;
import dev.packsight.health.assessment.Assessment;
import dev.packsight.health.assessment.Remarks;
import dev.packsight.health.assessment.Status;
import dev.packsight.health.assessment.TimeLeft;
import dev.packsight.health.assessment.Verdict;
import dev.packsight.health.assessment.WarrantyRisk;
import dev.packsight.health.assessment.Wear;
import dev.packsight.numerics.Estimate;
import java.time.Instant;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** What is stored of an {@link Assessment}. */
@API(status = INTERNAL)
public record Summary(
        String battery,
        String type,
        List<String> tags,
        Verdict verdict,
        double ratedCapacityAh,
        @Nullable Double ratedEnergyKwh,
        @Nullable Estimate sohPercent,
        @Nullable Estimate lossPercentPerYear,
        @Nullable Instant measuredAt,
        @Nullable Instant lastSampleAt,
        @Nullable TimeLeft left,
        @Nullable WarrantyRisk warranty,
        @Nullable Wear wear) {

    static Summary of(Assessment assessment, @Nullable Instant lastSampleAt) {
        Battery battery = assessment.battery();
        Verdict verdict = Verdict.of(assessment);
        return new Summary(
                battery.id(),
                battery.type().id(),
                battery.tags(),
                verdict,
                battery.type().ratedCapacityAh(),
                battery.type().energyWhenNewKwh(),
                assessment.sohPercent(),
                assessment.lossPercentPerYear(),
                assessment.measuredAt(),
                lastSampleAt,
                assessment.ending() == null ? null : assessment.ending().figures(),
                assessment.warranty(),
                verdict.status() == Status.UNKNOWN ? null : Wear.of(assessment));
    }

    static Summary unknown(Battery battery, String reason) {
        return new Summary(
                battery.id(),
                battery.type().id(),
                battery.tags(),
                new Verdict(Status.UNKNOWN, 0, new Remarks(List.of(reason), List.of())),
                battery.type().ratedCapacityAh(),
                battery.type().energyWhenNewKwh(),
                null,
                null,
                null,
                null,
                null,
                null,
                null);
    }
}
