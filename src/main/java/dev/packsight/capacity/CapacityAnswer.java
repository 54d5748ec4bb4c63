package dev.packsight.capacity;

import dev.packsight.numerics.Estimate;
import dev.packsight.platform.Warning;
import dev.packsight.registry.ModelRef;
import java.util.List;

/**
 * A battery's capacity, from one charge and from none of its measured capacities.
 *
 * @param cycle the cycle whose discharge is predicted
 * @param capacityAh the capacity
 * @param sohPercent the same, over the rated capacity
 * @param classes the probability of each class, from the lowest
 * @param charge the charge that the estimate rests on
 * @param basis what of it weighs most: whole-charge, voltage-window or soc-window; network in the paper's method
 * @param evidence what moved the estimate, the strongest first
 * @param seenInTraining whether the version learned from this battery at this cycle or later, so that the answer is no
 *     test of it
 * @param model the version that answered
 * @param warnings what to know about the answer
 */
public record CapacityAnswer(
        int cycle,
        Estimate capacityAh,
        Estimate sohPercent,
        List<CapacityClass> classes,
        CapacityCharge charge,
        String basis,
        List<CapacityEvidence> evidence,
        boolean seenInTraining,
        ModelRef model,
        List<Warning> warnings) {

    /**
     * A class of capacity. The lowest and the highest also hold what lies beyond them.
     *
     * @param fromAh its lower edge
     * @param toAh its upper edge
     * @param probability the probability that the capacity is in it
     */
    record CapacityClass(double fromAh, double toAh, double probability) {}

    /**
     * One kind of evidence.
     *
     * @param name chargeAh, ahPerVoltageBand, ahPerSoc, cycle, or a channel of the charge
     * @param effectAh how far it moved the estimate from that of a typical charge
     */
    record CapacityEvidence(String name, double effectAh) {}
}
