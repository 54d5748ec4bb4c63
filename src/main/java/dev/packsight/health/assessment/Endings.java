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
import org.apache.commons.rng.simple.RandomSource;
import org.apiguardian.api.API;

/** Turns a model's answer into an {@link Ending}. The fade model's is the end of life; the life model's stands in where there is none. */
@API(status = INTERNAL)
public final class Endings {

    static final String LIFE = "life";
    public static final String PRIOR = "prior";

    /** With fewer check-ups, or over less time, an untrained forecast says more of the prior than of the battery. */
    private static final int LEAST_CHECKUPS = 4;

    private static final double LEAST_SHARE_OF_LIFE = 0.25;

    private static final int PACE_CYCLES = 200;

    private Endings() {}

    static Ending ofFade(FadeOutlook fade, List<Checkup> checkups) {
        FadeOutlook.Clock clock = fade.clock();
        return new Ending(
                fade.model() == null ? PRIOR : "fade",
                fade.model(),
                fade.daysLeft(),
                clock.realDays() ? fade.ownDaysLeft() : null,
                clock.ageDays(),
                clock.realDays() ? 1.0 : null,
                clock.cyclesPerDay(),
                clock.time(),
                fade.model() != null
                        || (checkups.size() >= LEAST_CHECKUPS && watchedShare(checkups, clock) >= LEAST_SHARE_OF_LIFE));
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
                daysPerCycle == null ? null : shuffled(left, daysPerCycle, battery),
                life.cycle(),
                daysPerCycle,
                1.0,
                from,
                true);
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
                RandomSource.XO_RO_SHI_RO_128_PP.create((long) battery.id().hashCode()),
                Arrays.stream(cycles).map(count -> count * daysPerCycle).toArray());
    }

    private static String name(Ending ending) {
        return ending.source().equals(PRIOR) ? "the untrained fade model" : "the " + ending.source() + " model";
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

    /** Check-ups without dates are taken to span the life so far. */
    private static double watchedShare(List<Checkup> checkups, FadeOutlook.Clock clock) {
        Instant first = checkups.get(0).position().time();
        return first == null || clock.time() == null
                ? 1
                : Instants.daysBetween(first, clock.time()) / Math.max(1, clock.ageDays());
    }
}
