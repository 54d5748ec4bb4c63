package dev.packsight.fade;

import dev.packsight.fade.law.Life;
import dev.packsight.fade.law.Pace;
import dev.packsight.platform.Warning;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A battery's past, as the law takes it and as an answer speaks of it.
 *
 * @param conditions the fields of use that it has
 * @param ceaseless whether its days were worked out from cycling without a pause
 * @param checkups how many check-ups it rests on
 */
record Biography(
        Life life,
        Timeline timeline,
        Set<Condition> conditions,
        boolean ceaseless,
        int checkups,
        List<Warning> warnings) {
    static Biography ofNew(Pace usual, Set<Condition> conditions, @Nullable Instant origin, List<Warning> warnings) {
        return new Biography(
                Life.unused(usual), Timeline.ofNew(Set.of(Axis.DAYS), origin, 1), conditions, false, 0, warnings);
    }

    boolean knows(Axis axis) {
        return timeline.known().contains(axis);
    }

    /** A battery with no past has whichever measures its use gives. */
    Timeline timelineFor(Pace future) {
        if (checkups > 0) {
            return timeline;
        }
        Set<Axis> known = future.kmPerDay() > 0
                ? Set.of(Axis.DAYS, Axis.FULL_CYCLES, Axis.DISTANCE)
                : Set.of(Axis.DAYS, Axis.FULL_CYCLES, Axis.CYCLE);
        return Timeline.ofNew(known, timeline.origin(), future.stress().depth());
    }
}
