package dev.packsight.fade;

import dev.packsight.catalog.Battery;
import dev.packsight.fade.law.HeldOutLife;
import dev.packsight.fade.law.Life;
import dev.packsight.fade.law.Pace;
import dev.packsight.fade.shape.ShapePrior;
import dev.packsight.history.checkups.Checkup;
import dev.packsight.platform.Warning;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A battery's past, as the law takes it and as an answer speaks of it.
 *
 * @param conditions the fields of use that it has
 * @param ceaseless whether its days were worked out from cycling without a pause
 * @param used the check-ups that it rests on, in the order of its timeline
 */
record Biography(
        Life life,
        Timeline timeline,
        Set<Condition> conditions,
        boolean ceaseless,
        List<Checkup> used,
        List<Warning> warnings) {
    static Biography ofNew(Pace usual, Set<Condition> conditions, @Nullable Instant origin, List<Warning> warnings) {
        return new Biography(
                Life.unused(usual),
                Timeline.ofNew(Set.of(Axis.DAYS), origin, 1),
                conditions,
                false,
                List.of(),
                warnings);
    }

    int checkups() {
        return used.size();
    }

    /** Laboratory cells and vehicles age too differently to share a prior. A battery without a reading goes by the field's. */
    ShapePrior shapePrior(Norms norms) {
        boolean driven = knows(Axis.DISTANCE) || norms.type().vehicle() != null;
        return !used.isEmpty() && !driven && (ceaseless || Norms.isCell(norms.type()))
                ? ShapePrior.CELLS
                : ShapePrior.VEHICLES;
    }

    /** The prior that most of these have. */
    static ShapePrior commonPrior(Collection<Biography> all, Norms norms) {
        long cells =
                all.stream().filter(past -> past.shapePrior(norms).laboratory()).count();
        return 2 * cells > all.size() ? ShapePrior.CELLS : ShapePrior.VEHICLES;
    }

    /** For a trial. Each past is written afresh from its own check-ups, so that it knows nothing of the later use. */
    HeldOutLife heldOut(Battery battery, Norms norms) {
        double[] days = timeline.column(Axis.DAYS);
        return new HeldOutLife(life, steps -> {
            int known = Math.max(1, (int) Arrays.stream(days)
                    .skip(1)
                    .filter(day -> day <= life.days()[steps - 1])
                    .count());
            Biography past = Biographer.write(battery, used.subList(0, known), norms);
            return new HeldOutLife.Past(past.life(), past.timeline().last(Axis.DAYS) - days[known]);
        });
    }

    boolean knows(Axis axis) {
        return timeline.known().contains(axis);
    }

    /** A battery with no past has whichever measures its use gives. */
    Timeline timelineFor(Pace future) {
        if (!used.isEmpty()) {
            return timeline;
        }
        Set<Axis> known = future.kmPerDay() > 0
                ? Set.of(Axis.DAYS, Axis.FULL_CYCLES, Axis.DISTANCE)
                : Set.of(Axis.DAYS, Axis.FULL_CYCLES, Axis.CYCLE);
        return Timeline.ofNew(known, timeline.origin(), future.stress().depth());
    }
}
