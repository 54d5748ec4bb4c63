package dev.packsight.health.assessment;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.capacity.CapacityAnswer;
import dev.packsight.catalog.BatteryType;
import dev.packsight.history.checkups.Source;
import dev.packsight.numerics.Estimate;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Joins the measured capacity with the capacity model's, which reads one charge, counting no evidence twice. */
@API(status = INTERNAL)
public final class CapacityJoin {
    /** The model learned from this fleet's measurements and reads the same sensors, so their errors go together. */
    private static final double CORRELATION = 0.5;

    private static final int CONTEMPORARY_CYCLES = 10;
    private static final double CONTEMPORARY_SHARE = 0.03;
    private static final Duration CONTEMPORARY = Duration.ofDays(30);

    /**
     * The capacity that counts.
     *
     * @param modelShare the weight of the model in it, from 0 to 1
     * @param disagreement why the two were not joined, if they contradict each other
     */
    public record Joined(
            Estimate capacityAh,
            Evidence evidence,
            double modelShare,
            @Nullable String disagreement) {
        Estimate sohPercent(BatteryType type) {
            return capacityAh.map(ah -> 100 * ah / type.ratedCapacityAh());
        }
    }

    private CapacityJoin() {}

    static Joined ofMeasured(Finding measured) {
        return new Joined(measured.capacityAh(), measured.evidence(), 0, null);
    }

    static Joined ofModel(CapacityAnswer model, @Nullable Instant chargedAt) {
        return new Joined(
                model.capacityAh(),
                new Evidence(
                        Source.CHARGING,
                        1,
                        chargedAt,
                        chargedAt,
                        model.cycle(),
                        "The capacity model's reading of the latest charge."),
                1,
                null);
    }

    /**
     * The best linear unbiased estimate of the logarithm, with neither weight below zero.
     *
     * @param withoutCharge the measured capacity with the model's charge left out, if anything remains of it
     */
    static Joined join(
            Finding measured, @Nullable Estimate withoutCharge, CapacityAnswer model, @Nullable Instant chargedAt) {
        int order = order(model, chargedAt, measured.evidence());
        if (order != 0) {
            return order > 0 ? ofModel(model, chargedAt) : ofMeasured(measured);
        }
        Estimate modelAh = model.capacityAh();
        if (modelAh.low() > measured.capacityAh().high()
                || modelAh.high() < measured.capacityAh().low()) {
            return new Joined(
                    measured.capacityAh(),
                    measured.evidence(),
                    0,
                    String.format(
                            Locale.ROOT,
                            "The capacity model reads %.4g Ah from the latest charge, against the %.4g Ah that was measured. The measurement is used.",
                            modelAh.value(),
                            measured.capacityAh().value()));
        }
        if (model.seenInTraining() || modelAh.low() <= 0) {
            return ofMeasured(measured);
        }
        if (withoutCharge == null) {
            return deviation(modelAh) < deviation(measured.capacityAh())
                    ? ofModel(model, chargedAt)
                    : ofMeasured(measured);
        }
        Weighed both = weigh(withoutCharge, modelAh);
        if (both.share() == 0 || deviation(both.estimate()) >= deviation(measured.capacityAh())) {
            return ofMeasured(measured);
        }
        Evidence basis = measured.evidence();
        return new Joined(
                both.estimate(),
                new Evidence(
                        basis.source(),
                        basis.count(),
                        basis.from(),
                        basis.to(),
                        basis.cycle(),
                        basis.description() + " It is joined with the capacity model's reading of the latest charge.",
                        basis.assumed()),
                both.share(),
                null);
    }

    /** An estimate from two, and the second one's share in it. */
    record Weighed(Estimate estimate, double share) {}

    static Weighed weigh(Estimate first, Estimate second) {
        double one = deviation(first);
        double other = deviation(second);
        double covariance = CORRELATION * one * other;
        // w = (σ₁² − c) / (σ₁² + σ₂² − 2c)
        double share =
                Math.max(0, Math.min(1, (one * one - covariance) / (one * one + other * other - 2 * covariance)));
        double variance = (1 - share) * (1 - share) * one * one
                + share * share * other * other
                + 2 * share * (1 - share) * covariance;
        double log = (1 - share) * Math.log(first.value()) + share * Math.log(second.value());
        return new Weighed(Estimate.ofNormal(log, Math.sqrt(variance)).map(Math::exp), share);
    }

    /** Positive if the model's charge is clearly later than the measurement; negative if earlier, or if nothing tells. */
    private static int order(CapacityAnswer model, @Nullable Instant chargedAt, Evidence measured) {
        if (measured.cycle() != null) {
            int apart = model.cycle() - measured.cycle();
            return Math.abs(apart) <= Math.max(CONTEMPORARY_CYCLES, CONTEMPORARY_SHARE * model.cycle()) ? 0 : apart;
        }
        if (chargedAt == null || measured.to() == null) {
            return measured.source() == Source.CHARGING && model.charge().start() != null ? 0 : -1;
        }
        Duration apart = Duration.between(measured.to(), chargedAt);
        return apart.abs().compareTo(CONTEMPORARY) <= 0 ? 0 : chargedAt.compareTo(measured.to());
    }

    private static double deviation(Estimate capacityAh) {
        return Math.max(1e-4, Math.log(capacityAh.high() / capacityAh.low()) / (2 * Estimate.Z_90));
    }
}
