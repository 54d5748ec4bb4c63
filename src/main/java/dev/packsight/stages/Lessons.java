package dev.packsight.stages;

import dev.packsight.catalog.Battery;
import dev.packsight.history.cycles.Cycle;
import dev.packsight.history.cycles.Phase;
import dev.packsight.numerics.Progress;
import dev.packsight.numerics.Subsets;
import dev.packsight.platform.Fingerprint;
import dev.packsight.registry.Readers;
import dev.packsight.stages.division.CapacitySeries;
import dev.packsight.stages.division.Curve;
import dev.packsight.stages.division.Lesson;
import dev.packsight.stages.division.Settings;
import dev.packsight.stages.division.StagesModel;
import dev.packsight.stages.division.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** Reads what training learns from. A few numbers are all that it fixes, so a sample of a large type is enough. */
@Component
class Lessons {

    private static final int MOST_BATTERIES = 24;
    private static final int MOST_CURVES = 120;
    private static final int MOST_SAMPLES = 1000;

    private final StagesRecords reader;

    Lessons(StagesRecords reader) {
        this.reader = reader;
    }

    /** Whether any battery has enough cycles or check-ups, whatever its curves turn out to hold. */
    boolean mayServe(List<Battery> batteries, Settings settings) {
        return batteries.stream()
                .anyMatch(battery -> reader.cycles(battery, Integer.MAX_VALUE).size() >= settings.window()
                        || reader.capacities(battery, Integer.MAX_VALUE)
                                        .points()
                                        .size()
                                >= StagesModel.CHECKUP_WINDOW);
    }

    /** The lessons of batteries that are spread evenly over the list; those with too little are passed over. */
    List<Lesson> read(List<Battery> batteries, Settings settings, Progress progress) {
        List<Battery> order = Subsets.spreadFirst(batteries, MOST_BATTERIES);
        double wanted = Math.min(MOST_BATTERIES, order.size());
        List<Lesson> lessons = new ArrayList<>();
        int read = 0;
        while (read < order.size() && lessons.size() < MOST_BATTERIES) {
            List<Battery> next = order.subList(read, Math.min(order.size(), read + MOST_BATTERIES - lessons.size()));
            Progress share = progress.part(lessons.size() / wanted, (lessons.size() + next.size()) / wanted);
            Readers.map(next.size(), share, (i, part) -> lesson(next.get(i), settings))
                    .forEach(lesson -> lesson.ifPresent(lessons::add));
            read += next.size();
        }
        return lessons;
    }

    static String fingerprint(List<Lesson> lessons) {
        Fingerprint fingerprint = new Fingerprint();
        for (Lesson lesson : lessons) {
            fingerprint
                    .add(lesson.battery())
                    .add(lesson.capacities().positions())
                    .add(lesson.capacities().shares());
            Stream.concat(lesson.discharges().stream(), lesson.charges().stream())
                    .forEach(curve -> fingerprint
                            .add(curve.cycle())
                            .add(curve.timeS())
                            .add(curve.voltageV())
                            .add(curve.currentA())
                            .add(curve.temperatureC()));
        }
        return fingerprint.hex();
    }

    private Optional<Lesson> lesson(Battery battery, Settings settings) {
        List<Cycle> cycles = reader.cycles(battery, Integer.MAX_VALUE);
        List<Curve> discharges =
                reader.isDriven(battery) ? List.of() : curves(battery, Phase.DISCHARGE, cycles, settings);
        List<Curve> charges = discharges.isEmpty() ? curves(battery, Phase.CHARGE, cycles, settings) : List.of();
        CapacitySeries capacities =
                reader.capacities(battery, Integer.MAX_VALUE).capacities();
        return discharges.isEmpty() && charges.isEmpty() && capacities.size() < StagesModel.CHECKUP_WINDOW
                ? Optional.empty()
                : Optional.of(new Lesson(battery.id(), discharges, charges, capacities));
    }

    /** The first curves that can be used, or none if they are fewer than a window. */
    private List<Curve> curves(Battery battery, Phase phase, List<Cycle> cycles, Settings settings) {
        List<Curve> curves = reader.curves(battery, phase, cycles)
                .map(curve -> curve.thinned(MOST_SAMPLES))
                .filter(curve -> Trace.of(curve, null, false).isPresent())
                .limit(MOST_CURVES)
                .toList();
        return curves.size() < settings.window() ? List.of() : curves;
    }
}
