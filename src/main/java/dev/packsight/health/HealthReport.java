package dev.packsight.health;

import dev.packsight.fade.FadeEndOfLife;
import dev.packsight.health.assessment.EndOfLife;
import dev.packsight.health.assessment.Evidence;
import dev.packsight.health.assessment.Flag;
import dev.packsight.health.assessment.Status;
import dev.packsight.health.assessment.WarrantyRisk;
import dev.packsight.history.checkups.BmsHealth;
import dev.packsight.history.checkups.CellSpread;
import dev.packsight.history.checkups.Resistance;
import dev.packsight.numerics.Estimate;
import dev.packsight.platform.Warning;
import dev.packsight.registry.ModelRef;
import dev.packsight.stages.CapacityKnee;
import dev.packsight.stages.PresentStage;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A battery's health as of its last data, from its measurements and every model that can answer. The figures are
 * estimates, not certified values, and one that is not known is null.
 *
 * @param battery the battery's id
 * @param status what it asks of its owner
 * @param reasons why, in plain words
 * @param flags what stands out about it; the last reasons explain them, one each
 * @param capacityAh the capacity, measured and modelled together; null only where the life model alone can answer
 * @param sohPercent that capacity over the type's rated capacity
 * @param energyKwh that share of the type's rated energy; null for a type with neither an energy nor a voltage
 * @param bms the health that the vehicle's own BMS reports, where the samples have it; no other figure uses it
 * @param basis what the capacity rests on
 * @param lossPercentPerYear its trend: the points of health that it will lose in the next year
 * @param endOfLife when its life will end
 * @param warranty the risk under its type's warranty
 * @param range how far it goes today, against new
 * @param stage the stage of its life that it is in
 * @param knee the knee of its capacity curve, if it has one
 * @param capacity what the capacity model says
 * @param fade what the fade model says
 * @param life what the life model says
 * @param resistance the internal resistance, where the samples have steps of current with a voltage
 * @param cellSpread the spread between cells, where the samples have their highest and lowest voltage
 * @param lastSampleAt the time of its last sample
 * @param model the version behind the end of life, or null where no trained one is
 * @param warnings what to know before relying on the figures
 */
record HealthReport(
        String battery,
        Status status,
        List<String> reasons,
        List<Flag> flags,
        @Nullable Estimate capacityAh,
        @Nullable Estimate sohPercent,
        @Nullable Estimate energyKwh,
        @Nullable BmsHealth bms,
        @Nullable Evidence basis,
        @Nullable Estimate lossPercentPerYear,
        @Nullable EndOfLife endOfLife,
        @Nullable WarrantyRisk warranty,
        @Nullable HealthRange range,
        @Nullable PresentStage stage,
        @Nullable CapacityKnee knee,
        @Nullable HealthByCapacity capacity,
        @Nullable HealthByFade fade,
        @Nullable HealthByLife life,
        @Nullable Resistance resistance,
        @Nullable CellSpread cellSpread,
        @Nullable Instant lastSampleAt,
        @Nullable ModelRef model,
        List<Warning> warnings) {

    /**
     * The range from full to empty in this vehicle's usual driving.
     *
     * @param todayKm with the pack as it is
     * @param newKm the same driving with a pack of the rated capacity
     * @param ambientC the air temperature that both hold for
     * @param model the version that answered, or null where road-load physics did
     */
    record HealthRange(
            Estimate todayKm,
            Estimate newKm,
            double ambientC,
            @Nullable ModelRef model) {}

    /**
     * The capacity model's reading of the latest charge.
     *
     * @param capacityAh the capacity by that charge alone
     * @param cycle the cycle that it speaks of
     * @param share its weight in the report's capacity, from 0 to 1
     * @param model the version that answered
     */
    record HealthByCapacity(Estimate capacityAh, int cycle, double share, ModelRef model) {}

    /**
     * The fade model's view. It rests on the same check-ups as the measured capacity, and so is not joined with it.
     *
     * @param sohPercent the lasting state of health at the last check-up
     * @param endOfLife its end of life, by every measure
     * @param model the version that answered, or null where the published prior did
     */
    record HealthByFade(
            Estimate sohPercent,
            FadeEndOfLife endOfLife,
            @Nullable ModelRef model) {}

    /**
     * The life model's view.
     *
     * @param cyclesRemaining the cycles left
     * @param withinCycles the horizon of the probability and of the decision
     * @param probabilityOfFailure the chance, from 0 to 1, that its life ends within that many cycles
     * @param replace whether replacing it now is expected to cost less than keeping it that long
     * @param model the version that answered
     */
    record HealthByLife(
            Estimate cyclesRemaining, int withinCycles, double probabilityOfFailure, boolean replace, ModelRef model) {}
}
