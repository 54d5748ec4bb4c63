package dev.packsight.health.assessment;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.capacity.CapacityAnswer;
import dev.packsight.catalog.Battery;
import dev.packsight.fade.FadeOutlook;
import dev.packsight.history.checkups.Checkup;
import dev.packsight.life.LifeAnswer;
import dev.packsight.numerics.Estimate;
import dev.packsight.platform.Warning;
import dev.packsight.stages.CapacityKnee;
import java.time.Instant;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * All that measurements and models say of a battery, as of its last data.
 *
 * @param missing what it would take to know the capacity, if that is not known
 * @param kneeProbability the chance that a knee has begun, which rises well before one is established
 * @param ending the belief that leads
 * @param disagreements each in a sentence
 */
@API(status = INTERNAL)
public record Assessment(
        Battery battery,
        List<Checkup> checkups,
        CapacityJoin.@Nullable Joined capacity,
        @Nullable String missing,
        @Nullable CapacityAnswer charge,
        @Nullable FadeOutlook fade,
        @Nullable LifeAnswer life,
        @Nullable CapacityKnee knee,
        double kneeProbability,
        @Nullable Ending ending,
        @Nullable Estimate lossPercentPerYear,
        @Nullable WarrantyRisk warranty,
        List<String> disagreements,
        List<Warning> warnings) {

    @Nullable
    public Estimate sohPercent() {
        return capacity == null ? null : capacity.sohPercent(battery.type());
    }

    @Nullable
    public Instant measuredAt() {
        return capacity == null ? null : capacity.evidence().to();
    }
}
