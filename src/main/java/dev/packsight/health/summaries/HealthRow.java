package dev.packsight.health.summaries;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.health.assessment.EndOfLife;
import dev.packsight.health.assessment.Flag;
import dev.packsight.health.assessment.Status;
import dev.packsight.health.assessment.WarrantyRisk;
import dev.packsight.numerics.Estimate;
import java.time.Instant;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * One battery of the fleet, as of its last data. A figure that is not known is null.
 *
 * @param battery the battery's id
 * @param type its type
 * @param tags its tags
 * @param status what it asks of its owner
 * @param reasons why, in plain words
 * @param flags what stands out about it; the last reasons explain them, one each
 * @param capacityAh its capacity
 * @param sohPercent that capacity over the rated one
 * @param energyKwh that share of the rated energy
 * @param lossPercentPerYear the points of health that it will lose in the next year
 * @param endOfLife when its life will end
 * @param warranty the risk under its type's warranty
 * @param measuredAt when its capacity was last measured
 * @param lastSampleAt the time of its last sample
 */
@API(status = INTERNAL)
public record HealthRow(
        String battery,
        String type,
        List<String> tags,
        Status status,
        List<String> reasons,
        List<Flag> flags,
        @Nullable Estimate capacityAh,
        @Nullable Estimate sohPercent,
        @Nullable Estimate energyKwh,
        @Nullable Estimate lossPercentPerYear,
        @Nullable EndOfLife endOfLife,
        @Nullable WarrantyRisk warranty,
        @Nullable Instant measuredAt,
        @Nullable Instant lastSampleAt) {}
