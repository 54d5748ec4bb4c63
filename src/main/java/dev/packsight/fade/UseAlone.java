package dev.packsight.fade;

import dev.packsight.catalog.Battery;
import dev.packsight.fade.law.Pace;
import dev.packsight.history.checkups.Use;
import dev.packsight.history.segments.Segment;
import dev.packsight.platform.Instants;
import dev.packsight.platform.Warning;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The past of a battery with no capacity reading. Its whole life is taken to be like the use that was recorded, if any was. */
final class UseAlone {
    private UseAlone() {}

    static Biography biography(Battery battery, List<Segment> recorded, Use use, Norms norms) {
        Pace pace = norms.usual()
                .with(Condition.over(use.conditions(), norms.typical().stress()));
        Instant origin = battery.inServiceSince();
        if (!recorded.isEmpty()) {
            Instant first = recorded.get(0).start();
            double days = Instants.daysBetween(
                    first, recorded.get(recorded.size() - 1).end());
            double km = recorded.stream()
                    .map(Segment::distanceKm)
                    .filter(Objects::nonNull)
                    .mapToDouble(Double::doubleValue)
                    .sum();
            double cycles = Objects.requireNonNullElse(use.equivalentFullCycles(), km / norms.kmPerCycle());
            pace = days >= CheckupAxes.LEAST_RECORDED_DAYS && cycles > 0
                    ? new Pace(pace.stress(), cycles / days, km / days)
                    : pace;
            origin = origin == null && Instants.isClockTime(first) ? first : origin;
        }
        List<Warning> warnings = new ArrayList<>(List.of(new Warning(
                "no-checkups", "The battery has no capacity reading, so the estimate comes from its use alone.")));
        if (battery.inServiceSince() == null) {
            origin = origin == null ? Instants.now().truncatedTo(ChronoUnit.DAYS) : origin;
            warnings.add(new Warning(
                    "age-unknown",
                    "The battery has no inServiceSince, so it is taken to have been new at %s.".formatted(origin)));
        }
        return Biography.ofNew(pace, Condition.knownIn(List.of(use.conditions())), origin, warnings);
    }
}
