package dev.packsight.history.checkups;

import dev.packsight.history.segments.Segment;
import dev.packsight.history.segments.SegmentBasis;
import dev.packsight.history.segments.SegmentKind;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sums up the use in a run of segments. A gap between two of them counts as parked. */
final class UseTally {

    /** A charge is fast if its mean rate is at least this. Wall boxes stay under it. */
    private static final double FAST_C_RATE = 0.4;

    private final double ratedAh;
    private final Mean temperatureC = new Mean();
    private final Mean socPercent = new Mean();
    private final Mean chargeCRate = new Mean();
    private final Mean dischargeCRate = new Mean();
    private final Mean fastPercent = new Mean();
    private final Mean depthPercent = new Mean();
    private @Nullable Segment previous;
    private boolean hasCurrent;
    private double inAh;
    private double outAh;
    private double drawnSinceChargeAh;

    /** Where only charges are reported, each puts back what was drawn before it. */
    private final Mean refillPercent = new Mean();

    private double refilledAh;

    private UseTally(double ratedAh) {
        this.ratedAh = ratedAh;
    }

    static Use of(double ratedAh, List<Segment> segments) {
        UseTally tally = new UseTally(ratedAh);
        segments.forEach(tally::add);
        return tally.use();
    }

    private void add(Segment segment) {
        if (previous != null) {
            double parkedS = Duration.between(previous.end(), segment.start()).toSeconds();
            temperatureC.add(previous.temperatureC(), parkedS / 2);
            temperatureC.add(segment.temperatureC(), parkedS / 2);
            socPercent.add(previous.socEndPercent(), parkedS / 2);
            socPercent.add(segment.socStartPercent(), parkedS / 2);
        }
        previous = segment;
        temperatureC.add(segment.temperatureC(), segment.durationS());
        socPercent.add(segment.meanSocPercent(), segment.durationS());
        if (segment.chargeInAh() != null && segment.chargeOutAh() != null) {
            addCharge(segment, segment.chargeInAh(), segment.chargeOutAh());
        } else if (segment.kind() != SegmentKind.REST
                && segment.socStartPercent() != null
                && segment.socEndPercent() != null) {
            double gainedAh = (segment.socEndPercent() - segment.socStartPercent()) * ratedAh / 100;
            addCharge(segment, Math.max(0, gainedAh), Math.max(0, -gainedAh));
        }
    }

    /** Rates and depths are weighted by the charge that passed at them, which is what wears a battery. */
    private void addCharge(Segment segment, double segmentInAh, double segmentOutAh) {
        hasCurrent = true;
        inAh += segmentInAh;
        outAh += segmentOutAh;
        if (segment.durationS() == 0 || segment.kind() == SegmentKind.REST) {
            return;
        }
        double ahAtOneC = ratedAh * segment.durationS() / 3600;
        if (segment.kind() == SegmentKind.CHARGE) {
            chargeCRate.add(segmentInAh / ahAtOneC, segmentInAh);
            fastPercent.add(segmentInAh / ahAtOneC >= FAST_C_RATE ? 100.0 : 0.0, segmentInAh);
            if (segment.basis() != SegmentBasis.CURRENT) {
                refilledAh += segmentInAh;
                refillPercent.add(Math.min(100, 100 * segmentInAh / ratedAh), segmentInAh);
            }
            endDischarge();
        } else {
            dischargeCRate.add(segmentOutAh / ahAtOneC, segmentOutAh);
            drawnSinceChargeAh += segmentOutAh - segmentInAh;
        }
    }

    private void endDischarge() {
        depthPercent.add(Math.min(100, 100 * drawnSinceChargeAh / ratedAh), drawnSinceChargeAh);
        drawnSinceChargeAh = 0;
    }

    private Use use() {
        endDischarge();
        boolean onlyCharges = dischargeCRate.value() == null && refilledAh > 0;
        outAh = onlyCharges ? refilledAh : outAh;
        return new Use(
                new Conditions(
                        temperatureC.value(),
                        chargeCRate.value(),
                        dischargeCRate.value(),
                        socPercent.value(),
                        (onlyCharges ? refillPercent : depthPercent).value()),
                hasCurrent ? inAh + outAh : null,
                hasCurrent ? outAh / ratedAh : null,
                fastPercent.value());
    }

    private static final class Mean {
        private double sum;
        private double weights;

        void add(@Nullable Double value, double weight) {
            if (value != null && weight > 0) {
                sum += weight * value;
                weights += weight;
            }
        }

        @Nullable
        Double value() {
            return weights > 0 ? sum / weights : null;
        }
    }
}
