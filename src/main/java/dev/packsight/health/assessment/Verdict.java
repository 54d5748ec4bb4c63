package dev.packsight.health.assessment;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.fade.FadeOutlook;
import dev.packsight.life.LifeAnswer;
import dev.packsight.numerics.Estimate;
import dev.packsight.stages.CapacityKnee;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A battery's status, and why. It rests on the battery's data alone, and never on today's date.
 *
 * @param urgency its place within the status; lower is more urgent
 */
@API(status = INTERNAL)
public record Verdict(Status status, double urgency, Remarks remarks) {
    private static final double REPLACE_DAYS = 90;
    private static final double REPLACE_SHARE_OF_LIFE = 0.05;
    private static final double REPLACE_PROBABILITY = 0.5;
    private static final double WATCH_DAYS = 365;
    private static final double WATCH_SHARE_OF_LIFE = 0.2;
    private static final double WATCH_PROBABILITY = 0.25;
    private static final double WATCH_MARGIN_POINTS = 5;
    private static final double LIKELY_KNEE = 0.9;

    /** A row has no warnings, so those that cast doubt on its capacity are reasons too. */
    private static final Set<String> DOUBTS =
            Set.of("unusual-checkup", "sources-disagree", "capacity-rising", "far-from-rated");

    public static Verdict of(Assessment battery) {
        Estimate soh = battery.sohPercent();
        Remarks remarks = Remarks.none();
        if (soh == null && battery.ending() == null) {
            remarks.add(String.valueOf(battery.missing()));
            return new Verdict(Status.UNKNOWN, 0, remarks);
        }
        if (soh != null && soh.value() > MeasuredHealth.MOST_LIKELY_SOH_PERCENT && soh.low() > 100) {
            remarks.add(
                    "Its capacity reads %s of the rated one. Check the type's ratedCapacityAh, and the units of the data."
                            .formatted(Words.percent(soh.value())));
            return new Verdict(Status.UNKNOWN, 0, remarks);
        }
        Status byWear = Collections.min(List.of(
                byCapacity(soh, battery.battery().type().endOfLifePercent(), remarks), byForecast(battery, remarks)));
        if (byWear == Status.REPLACE) {
            adviseOnClaim(battery.warranty(), remarks);
        }
        Status status = Collections.min(List.of(
                byWear, byKnee(battery.knee(), battery.kneeProbability(), remarks), byWarranty(battery, remarks)));
        battery.warnings().stream()
                .filter(warning -> DOUBTS.contains(warning.code()))
                .forEach(warning -> remarks.add(warning.message()));
        battery.disagreements().forEach(sentence -> remarks.add(Flag.MODELS_DISAGREE, sentence));
        return new Verdict(status, urgency(battery), remarks);
    }

    private static Status byCapacity(@Nullable Estimate soh, double endPercent, Remarks remarks) {
        if (soh == null) {
            return Status.OK;
        }
        String holds = "It holds %s of its rated capacity".formatted(Words.percent(soh.value()));
        String end = "its end of life at " + Words.percent(endPercent);
        if (soh.value() <= endPercent) {
            remarks.add("%s, and has reached %s.".formatted(holds, end));
            return Status.REPLACE;
        }
        if (soh.value() <= endPercent + WATCH_MARGIN_POINTS) {
            remarks.add("%s, close to %s.".formatted(holds, end));
            return Status.WATCH;
        }
        if (soh.low() <= endPercent) {
            remarks.add("%s, but may hold as little as %s. A long charge or a capacity test would tell."
                    .formatted(holds, Words.percent(soh.low())));
            return Status.WATCH;
        }
        remarks.add(holds + ".");
        return Status.OK;
    }

    private static Status byForecast(Assessment battery, Remarks remarks) {
        Ending ending = battery.ending();
        Estimate soh = battery.sohPercent();
        if (ending == null
                || !ending.informed()
                || (soh != null && soh.value() <= battery.battery().type().endOfLifePercent())) {
            return Status.OK;
        }
        double near = ending.horizon(REPLACE_DAYS, REPLACE_SHARE_OF_LIFE);
        if (ending.probabilityWithin(near) >= REPLACE_PROBABILITY) {
            remarks.add(chance(ending, near));
            return Status.REPLACE;
        }
        double far = ending.horizon(WATCH_DAYS, WATCH_SHARE_OF_LIFE);
        if (ending.probabilityWithin(far) >= WATCH_PROBABILITY) {
            remarks.add(chance(ending, far));
            return Status.WATCH;
        }
        LifeAnswer life = battery.life();
        if (life != null && life.replace()) {
            remarks.add("The life model gives it a chance of %s of failing within %d cycles."
                    .formatted(Words.chance(life.probabilityOfFailure()), life.withinCycles()));
            return Status.WATCH;
        }
        String left = Double.isFinite(ending.median()) ? ending.say(ending.median()) : null;
        if (left != null) {
            remarks.add("Used as it has been, it has about %s left.".formatted(left));
        } else if (soh == null) {
            remarks.add("Its end of life is not in sight.");
        }
        return Status.OK;
    }

    private static String chance(Ending ending, double horizon) {
        String length = ending.say(horizon);
        return "The chance that its life ends %s is %s."
                .formatted(
                        length == null ? "soon" : "within " + length, Words.chance(ending.probabilityWithin(horizon)));
    }

    private static Status byKnee(@Nullable CapacityKnee knee, double probability, Remarks remarks) {
        if (knee == null && probability >= LIKELY_KNEE) {
            remarks.add(
                    Flag.KNEE,
                    "Its loss of capacity is speeding up: the chance that a knee has begun is %s."
                            .formatted(Words.chance(probability)));
            return Status.WATCH;
        }
        if (knee == null) {
            return Status.OK;
        }
        String since = knee.time() != null
                ? " since about " + Words.date(knee.time())
                : knee.cycle() != null
                        ? " since about cycle " + Math.round(knee.cycle().value())
                        : "";
        remarks.add(
                Flag.KNEE,
                "%s: it has lost capacity at least twice as fast%s."
                        .formatted(
                                knee.confirmed() ? "It is past its knee" : "It shows the first signs of a knee",
                                since));
        return Status.WATCH;
    }

    /** A pack that is bought just before a claim is one that its maker would have paid for. */
    private static void adviseOnClaim(@Nullable WarrantyRisk warranty, Remarks remarks) {
        if (warranty != null && warranty.advice() == WarrantyAdvice.WAIT) {
            Instant reached = warranty.reachesWarrantedAt();
            remarks.add(
                    Flag.WARRANTY,
                    "Wait for the warranty before paying for a new pack%s."
                            .formatted(reached == null ? "" : ": a claim is expected around " + Words.date(reached)));
        }
    }

    private static Status byWarranty(Assessment battery, Remarks remarks) {
        WarrantyRisk warranty = battery.warranty();
        Ending ending = battery.ending();
        if (warranty == null || !warranty.inForce()) {
            return Status.OK;
        }
        String level = Words.percent(Objects.requireNonNull(warranty.warrantedPercent()));
        String ends = warranty.endsAt() == null ? "" : " on " + Words.date(warranty.endsAt());
        FadeOutlook fade = battery.fade();
        String guess = warranty.endsAt() == null || fade == null || fade.clock().fromNew()
                ? ""
                : " That date is a guess until its inServiceSince is set.";
        if (warranty.claimable()) {
            String when = ends.isEmpty() ? ", if its warranty still runs" : " before the warranty ends" + ends;
            remarks.add(
                    Flag.WARRANTY,
                    "It is under its warranted capacity of %s: claim%s.%s".formatted(level, when, guess));
            return Status.WATCH;
        }
        if (ending != null && ending.informed() && warranty.claimProbability() >= WarrantyRisk.LIKELY_CLAIM) {
            remarks.add(
                    Flag.WARRANTY,
                    "The chance that it falls under its warranted capacity of %s before the warranty ends%s is %s.%s"
                            .formatted(level, ends, Words.chance(warranty.claimProbability()), guess));
            // A claim that is years away asks for nothing yet.
            Instant measured = battery.measuredAt();
            boolean endsSoon = measured != null
                    && warranty.endsAt() != null
                    && Duration.between(measured, warranty.endsAt()).toDays() <= WATCH_DAYS;
            return endsSoon ? Status.WATCH : Status.OK;
        }
        return Status.OK;
    }

    /** By the end of life; where none is in sight, by the state of health. */
    private static double urgency(Assessment battery) {
        Ending ending = battery.ending();
        Estimate soh = battery.sohPercent();
        double byEnd = ending == null ? Ending.ENDLESS : ending.urgency();
        return byEnd < Ending.ENDLESS || soh == null ? byEnd : Ending.ENDLESS + soh.value();
    }
}
