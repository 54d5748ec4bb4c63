package dev.packsight.range.training;

import dev.packsight.range.model.RangeModel;
import dev.packsight.range.model.Trip;
import java.util.List;
import java.util.Set;

/** Forecasts of held-out trips whose plans give further inputs. */
public final class WithInputs {

    private WithInputs() {}

    public static List<HeldOut> of(RangeModel model, List<Trip> known, List<Trip> trips, Set<String> given) {
        return HeldOut.of(model, known, trips, given);
    }
}
