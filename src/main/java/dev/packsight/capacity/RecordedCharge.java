package dev.packsight.capacity;

import dev.packsight.capacity.model.Charge;
import dev.packsight.history.samples.Channel;
import dev.packsight.history.samples.Samples;
import java.util.List;

/** What was recorded of the charge before a discharge: something to use, or the reason why not. */
sealed interface RecordedCharge {

    /**
     * A charge that can be used.
     *
     * @param samples its samples as they are stored
     * @param stuck the channels that were left out because they never change
     */
    record Usable(Charge charge, CapacityCharge summary, Samples samples, List<Channel> stuck)
            implements RecordedCharge {}

    /** A charge that is missing or broken. */
    record Unusable(Flaw flaw) implements RecordedCharge {}
}
