package dev.packsight.capacity;

import dev.packsight.capacity.training.Example;
import dev.packsight.catalog.Battery;
import dev.packsight.history.checkups.CheckupHistory;
import dev.packsight.history.cycles.Cycle;
import dev.packsight.history.cycles.CycleHistory;
import dev.packsight.history.samples.Channel;
import dev.packsight.numerics.Progress;
import dev.packsight.numerics.Quantiles;
import dev.packsight.platform.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.springframework.stereotype.Component;

/** Reads labelled charges from history, and keeps account of what it leaves out. */
@Component
class ExampleReader {

    /** More charges add time and memory, and little else. They are spread evenly over batteries and lives. */
    private static final int MOST_CHARGES = 1200;

    private static final int LEAST_OF_A_BATTERY = 5;
    private static final int NAMED = 20;

    /**
     * Cycles that were left out for one reason.
     *
     * @param code the reason, for programs
     * @param reason the reason, for people
     * @param cycles how many there were
     * @param first the first of them
     */
    record LeftOut(String code, String reason, int cycles, List<String> first) {}

    /** What was read. */
    static final class Gathered {

        private final List<Example> examples = new ArrayList<>();
        private final Map<Flaw, List<String>> flawed = new EnumMap<>(Flaw.class);
        private final SortedMap<String, Integer> stuck = new TreeMap<>();
        private int absurdCheckups;

        List<Example> examples() {
            return examples;
        }

        List<LeftOut> leftOut() {
            List<LeftOut> all = new ArrayList<>();
            flawed.forEach((flaw, cycles) -> all.add(new LeftOut(
                    flaw.code(),
                    "The cycle " + flaw.description() + ".",
                    cycles.size(),
                    cycles.stream().limit(NAMED).toList())));
            return all;
        }

        List<Warning> warnings() {
            List<Warning> warnings = new ArrayList<>();
            stuck.forEach((channel, charges) -> warnings.add(new Warning(
                    "constant-channel",
                    "%s is constant in %d charges, and is not used in those.".formatted(channel, charges))));
            if (absurdCheckups > 0) {
                warnings.add(new Warning(
                        "absurd-checkups",
                        absurdCheckups + " check-ups are far from the type's ratedCapacityAh, and were left out."));
            }
            return warnings;
        }

        private void leaveOut(Flaw flaw, Battery battery, Cycle cycle) {
            flawed.computeIfAbsent(flaw, absent -> new ArrayList<>()).add(battery.id() + " cycle " + cycle.cycle());
        }
    }

    private final CycleHistory cycles;
    private final CheckupHistory checkups;
    private final ChargeFinder finder;

    ExampleReader(CycleHistory cycles, CheckupHistory checkups, ChargeFinder finder) {
        this.cycles = cycles;
        this.checkups = checkups;
        this.finder = finder;
    }

    /** Reads until the examples are enough, or all are read. */
    Gathered read(List<Battery> batteries, ChargeCutter cutter, Predicate<List<Example>> enough, Progress progress) {
        Gathered gathered = new Gathered();
        List<Battery> order = spread(batteries);
        int quota = Math.max(LEAST_OF_A_BATTERY, MOST_CHARGES / Math.max(1, batteries.size()));
        for (int i = 0; i < order.size() && gathered.examples.size() < MOST_CHARGES; i++) {
            Battery battery = order.get(i);
            Labels labels = new Labels(battery.type().ratedCapacityAh(), checkups.checkups(battery));
            gathered.absurdCheckups += labels.absurdCheckups();
            List<Cycle> labelled = labelled(battery, labels, gathered);
            // Of each run of cycles, the first that can be used stands for the rest.
            int lastRun = -1;
            for (int at = 0; at < labelled.size(); at++) {
                progress.report((i + (double) at / labelled.size()) / order.size());
                int run = (int) ((long) at * quota / labelled.size());
                if (run > lastRun && add(battery, labelled.get(at), labels, cutter, gathered)) {
                    lastRun = run;
                    if (enough.test(gathered.examples)) {
                        return gathered;
                    }
                }
            }
        }
        return gathered;
    }

    /** Where not all will be read, an order that does not favour the first ids. */
    private static List<Battery> spread(List<Battery> batteries) {
        int stride = (batteries.size() - 1) / (MOST_CHARGES / LEAST_OF_A_BATTERY) + 1;
        return IntStream.range(0, batteries.size())
                .boxed()
                .sorted(Comparator.comparingInt(i -> i % stride))
                .map(batteries::get)
                .toList();
    }

    private List<Cycle> labelled(Battery battery, Labels labels, Gathered gathered) {
        List<Cycle> labelled = new ArrayList<>();
        for (Cycle cycle : cycles.cycles(battery)) {
            Optional<Flaw> flaw = labels.flaw(cycle);
            if (flaw.isEmpty() && labels.mayHave(cycle)) {
                labelled.add(cycle);
            } else {
                gathered.leaveOut(flaw.orElse(Flaw.NO_LABEL), battery, cycle);
            }
        }
        return labelled;
    }

    private boolean add(Battery battery, Cycle cycle, Labels labels, ChargeCutter cutter, Gathered gathered) {
        RecordedCharge recording = finder.before(battery, cycle.cycle(), cutter);
        if (recording instanceof RecordedCharge.Usable usable) {
            double odometerKm = Quantiles.of(Arrays.stream(usable.samples().numbers(Channel.ODOMETER_KM)), 0.5);
            double capacityAh = labels.capacityAh(cycle, odometerKm);
            if (!Double.isNaN(capacityAh)) {
                gathered.examples.add(new Example(battery.id(), usable.charge(), capacityAh));
                usable.stuck().forEach(channel -> gathered.stuck.merge(channel.key(), 1, Integer::sum));
                return true;
            }
        }
        gathered.leaveOut(
                recording instanceof RecordedCharge.Unusable broken ? broken.flaw() : Flaw.NO_LABEL, battery, cycle);
        return false;
    }
}
