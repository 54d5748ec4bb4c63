package dev.packsight.history.cycles;

import dev.packsight.history.segments.Depth;
import dev.packsight.history.segments.Extent;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A cycle as it was found in the segments.
 *
 * @param figures all but the capacity, which may depend on the battery's other discharges
 * @param label the number that its samples carry
 * @param mainDischargeAh the charge drawn by its largest discharge, of which {@code depth} speaks
 * @param lastChargeV the highest voltage of a charge that ends it, and so leads to the next cycle's discharge
 */
record DerivedCycle(
        Cycle figures,
        Numbering numbering,
        @Nullable Integer label,
        Extent extent,
        Map<Phase, Extent> phases,
        @Nullable Double mainDischargeAh,
        Depth depth,
        @Nullable Double lastChargeV) {

    int number() {
        return figures.cycle();
    }
}
