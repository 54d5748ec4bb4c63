package dev.packsight.range;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.platform.Warning;
import dev.packsight.range.model.Forecaster;
import dev.packsight.range.model.Plan;
import dev.packsight.range.model.Profile;
import dev.packsight.registry.ModelRef;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A request with all its defaults filled in, and the model that answers it.
 *
 * @param model null where road-load physics answers
 * @param warnings what was assumed so far
 */
@API(status = INTERNAL)
public record PlannedTrip(
        Forecaster forecaster, Plan plan, @Nullable ModelRef model, List<Warning> warnings) {
    public RangeAnswer.RangeBasis basis() {
        Profile profile = forecaster.profile();
        return new RangeAnswer.RangeBasis(
                plan.socPercent(),
                plan.ambientC(),
                profile.vehicleTrips(),
                profile.driverTrips(),
                profile.sohPercent());
    }

    /** Where a part of the trip is unlike the training trips, or was cut to what a road can be. */
    public List<Warning> warningsOf(Plan part) {
        return RangeWarnings.ofCourse(forecaster.forecast(part));
    }
}
