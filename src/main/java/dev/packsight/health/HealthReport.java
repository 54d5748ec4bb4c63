package dev.packsight.health;

import dev.packsight.history.checkups.CellSpread;
import dev.packsight.history.checkups.Resistance;
import dev.packsight.numerics.Estimate;
import dev.packsight.platform.Warning;
import dev.packsight.registry.ModelRef;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A battery's state, as measured. The figures are estimates, not certified values.
 *
 * @param battery the battery's id
 * @param capacityAh the capacity at the latest measurement
 * @param sohPercent that capacity over the type's rated capacity
 * @param basis what the capacity rests on
 * @param resistance the internal resistance, where the samples have steps of current with a voltage
 * @param cellSpread the spread between cells, where the samples have their highest and lowest voltage
 * @param model null: the figures are measured, and no trained model has a part in them
 * @param warnings what to know before relying on the figures
 */
record HealthReport(
        String battery,
        Estimate capacityAh,
        Estimate sohPercent,
        Evidence basis,
        @Nullable Resistance resistance,
        @Nullable CellSpread cellSpread,
        @Nullable ModelRef model,
        List<Warning> warnings) {}
