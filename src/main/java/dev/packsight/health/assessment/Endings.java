package dev.packsight.health.assessment;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.catalog.Battery;
import dev.packsight.fade.FadeOutlook;
import dev.packsight.history.checkups.Checkup;
import dev.packsight.history.cycles.Cycle;
import dev.packsight.life.LifeAnswer;
import dev.packsight.platform.Instants;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.rng.sampling.ArraySampler;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Turns each model's answer into an {@link Ending}, and says which leads. They share evidence, so none are multiplied. */
@API(status = INTERNAL)
public final class Endings {
    static final String KNEE = "knee";
    static final String LIFE = "life";
    public static final String PRIOR = "prior";

    /** With fewer check-ups, or over less time, an untrained forecast says more of the prior than of the battery. */
    private static final int LEAST_CHECKUPS = 4;

    private static final double LEAST_SHARE_OF_LIFE = 0.25;

    private static final int PACE_CYCLES = 200;

    private Endings() {}

    /** The fade model's forecast holds as long as the battery has no knee; its own trend says whether it has. */
    static Ending ofFade(FadeOutlook fade, KneeTrend trend, List<Checkup> checkups) {
        FadeOutlook.Clock clock = fade.clock();
        String steady = fade.model() == null ? PRIOR : "fade";
        return new Ending(
                trend.probability() > 0.5 ? KNEE : steady,
                fade.model(),
                trend.prospect(fade.daysLeft()).alone(),
                clock.realDays() ? trend.prospect(fade.ownDaysLeft()) : null,
                clock.ageDays(),
                clock.realDays() ? 1.0 : null,
                clock.cyclesPerDay(),
                clock.time(),
                fade.model() != null
                        || (checkups.size() >= LEAST_CHECKUPS && watchedShare(checkups, clock) >= LEAST_SHARE_OF_LIFE));
    }

    /** The fade model's forecast as its own route gives it. */
    static Ending withoutKnee(FadeOutlook fade, Ending with) {
        return new Ending(
                "fade",
                fade.model(),
                fade.daysLeft(),
                null,
                with.lived(),
                with.daysPerUnit(),
                with.cyclesPerUnit(),
                with.from(),
                fade.model() != null);
    }

    static Ending ofLife(Battery battery, LifeAnswer life, List<Cycle> cycles) {
        double[] left = new double[Ending.DRAWS];
        List<LifeAnswer.LifeBin> bins = life.distribution();
        int bin = 0;
        double before = 0;
        for (int i = 0; i < left.length; i++) {
            double share = (i + 0.5) / left.length;
            while (bin < bins.size() - 1 && before + bins.get(bin).probability() < share) {
                before += bins.get(bin++).probability();
            }
            LifeAnswer.LifeBin found = bins.get(bin);
            double within = found.probability() > 0 ? Math.min(1, (share - before) / found.probability()) : 0;
            left[i] = found.fromCycles() + within * (found.toCycles() - found.fromCycles());
        }
        List<Cycle> dated = cycles.stream()
                .filter(cycle -> cycle.start() != null && Instants.isClockTime(cycle.start()))
                .toList();
        Double daysPerCycle = null;
        Instant from = null;
        if (dated.size() > 1) {
            Cycle first = dated.get(Math.max(0, dated.size() - PACE_CYCLES));
            Cycle last = dated.get(dated.size() - 1);
            double days =
                    Instants.daysBetween(Objects.requireNonNull(first.start()), Objects.requireNonNull(last.start()));
            daysPerCycle = days > 0 ? days / (last.cycle() - first.cycle()) : null;
            from = last.start();
        }
        return new Ending(
                LIFE,
                life.model(),
                left,
                daysPerCycle == null ? null : Prospect.withoutKnees(shuffled(left, daysPerCycle, battery)),
                life.cycle(),
                daysPerCycle,
                1.0,
                from,
                true);
    }

    /**
     * Life is defined by capacity, so a trained fade model leads, unless the life model agrees with it and is surer. The
     * life model goes before the untrained prior, but cannot say when a life that has ended did.
     */
    static @Nullable Ending leading(@Nullable Ending fade, @Nullable Ending life) {
        if (fade == null || life == null) {
            return fade == null ? life : fade;
        }
        if (fade.median() <= 0 || fade.model() == null) {
            return fade.median() <= 0 ? fade : life;
        }
        OptionalDouble unit = fade.unitOf(life);
        return unit.isPresent()
                        && isCentral(fade, unit.getAsDouble() * life.median())
                        && unit.getAsDouble() * width(life) < width(fade)
                ? life
                : fade;
    }

    /** Two beliefs disagree when neither interval holds the other's median. */
    static Optional<String> disagreement(Ending leading, Ending other) {
        OptionalDouble unit = leading.unitOf(other);
        if (unit.isEmpty()
                || !leading.informed()
                || !other.informed()
                || Math.max(leading.median(), other.median()) <= 0) {
            return Optional.empty();
        }
        double scale = unit.getAsDouble();
        return !holds(leading, scale * other.median()) && !holds(other, leading.median() / scale)
                ? Optional.of("The forecasts disagree: %s leaves it %s, and %s %s. The first is used."
                        .formatted(
                                name(leading),
                                length(leading, leading.median()),
                                name(other),
                                length(leading, scale * other.median())))
                : Optional.empty();
    }

    private static double[] shuffled(double[] cycles, double daysPerCycle, Battery battery) {
        return ArraySampler.shuffle(
                Prospect.luck(battery.id().hashCode()),
                Arrays.stream(cycles).map(count -> count * daysPerCycle).toArray());
    }

    private static String name(Ending ending) {
        return switch (ending.source()) {
            case KNEE -> "its trend since the knee";
            case PRIOR -> "the untrained fade model";
            default -> "the " + ending.source() + " model";
        };
    }

    private static String length(Ending measure, double units) {
        if (units <= 0) {
            return "nothing";
        }
        return Double.isFinite(units) ? String.valueOf(measure.say(units)) : "over 100 years";
    }

    private static boolean holds(Ending ending, double left) {
        return Bounds.quantile(ending.left(), 0.05) <= Math.max(0, left)
                && left <= Math.max(0, Bounds.quantile(ending.left(), 0.95));
    }

    private static boolean isCentral(Ending ending, double left) {
        return Bounds.quantile(ending.left(), 0.25) <= left && left <= Bounds.quantile(ending.left(), 0.75);
    }

    private static double width(Ending ending) {
        return Bounds.quantile(ending.left(), 0.95) - Bounds.quantile(ending.left(), 0.05);
    }

    /** Check-ups without dates are taken to span the life so far. */
    private static double watchedShare(List<Checkup> checkups, FadeOutlook.Clock clock) {
        Instant first = checkups.get(0).position().time();
        return first == null || clock.time() == null
                ? 1
                : Instants.daysBetween(first, clock.time()) / Math.max(1, clock.ageDays());
    }
}
