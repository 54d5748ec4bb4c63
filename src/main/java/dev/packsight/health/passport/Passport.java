package dev.packsight.health.passport;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.packsight.health.assessment.Bounds;
import dev.packsight.platform.Warning;
import dev.packsight.registry.ModelRef;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A battery's attributes under the names of Battery Pass, PerformanceAndDurability 1.2.1. What was not measured is left out.
 *
 * @param battery the battery's id
 * @param estimated always true: the figures are estimates, not certified values
 * @param notice the same in words
 * @param batteryTechicalProperties what the battery was built to be; the spelling is the standard's
 * @param batteryCondition what it is now
 * @param model the version behind the expected life, or null where no trained one is
 * @param warnings what to know before relying on the figures
 */
record Passport(
        String battery,
        boolean estimated,
        String notice,
        PassportProperties batteryTechicalProperties,
        PassportCondition batteryCondition,
        @Nullable ModelRef model,
        List<Warning> warnings) {

    /**
     * What a battery was built to be.
     *
     * @param ratedCapacity in Ah
     * @param ratedEnergy in kWh: the type's own, or its Ah at the nominal voltage
     * @param capacityThresholdForExhaustion the state of health at which life ends, in percent
     * @param expectedLifetime its whole life as forecast, in years
     * @param expectedLifetimeEstimate the same with its interval
     * @param expectedNumberOfCycles its whole life as forecast, in full cycles
     * @param expectedNumberOfCyclesEstimate the same with its interval
     */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record PassportProperties(
            double ratedCapacity,
            @Nullable Double ratedEnergy,
            double capacityThresholdForExhaustion,
            @Nullable Double expectedLifetime,
            @Nullable Bounds expectedLifetimeEstimate,
            @Nullable Long expectedNumberOfCycles,
            @Nullable Bounds expectedNumberOfCyclesEstimate) {}

    /**
     * What a battery is now.
     *
     * @param stateOfCertifiedEnergy the share of its rated energy that it holds, in percent, taken to be that of its capacity
     * @param capacityFade the share of its rated capacity that it has lost, in percent
     * @param remainingCapacity in Ah
     * @param remainingEnergy in kWh: the state of health times the rated energy
     * @param capacityThroughput the recorded charge in plus out, in Ah
     * @param energyThroughput the recorded energy in plus out, in kWh
     * @param numberOfFullCycles the charge drawn, over the rated capacity
     * @param stateOfCharge the latest reported, in percent
     * @param internalResistanceIncrease since it was new, in percent
     * @param temperatureInformation the battery's temperatures on record
     */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record PassportCondition(
            @Nullable PassportValue stateOfCertifiedEnergy,
            @Nullable PassportValue capacityFade,
            @Nullable PassportValue remainingCapacity,
            @Nullable PassportValue remainingEnergy,
            @Nullable PassportValue capacityThroughput,
            @Nullable PassportValue energyThroughput,
            @Nullable PassportValue numberOfFullCycles,
            @Nullable PassportValue stateOfCharge,
            @Nullable PassportValue internalResistanceIncrease,
            @Nullable PassportTemperatures temperatureInformation) {}

    /**
     * The battery's temperature, averaged within each recorded trip, charge, discharge and rest.
     *
     * @param meanC the mean over the recorded time
     * @param lowestC that of the coldest segment
     * @param highestC that of the hottest
     * @param lastUpdate the end of the last
     */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record PassportTemperatures(
            double meanC,
            double lowestC,
            double highestC,
            @Nullable Instant lastUpdate) {}
}
