package dev.packsight.capacity;

import dev.packsight.capacity.training.Example;
import dev.packsight.catalog.Battery;
import dev.packsight.history.checkups.CheckupHistory;
import dev.packsight.history.cycles.Cycle;
import dev.packsight.history.cycles.CycleHistory;
import dev.packsight.history.samples.Channel;
import dev.packsight.numerics.Progress;
import dev.packsight.numerics.Quantiles;
import dev.packsight.numerics.Subsets;
import dev.packsight.platform.Warning;
import dev.packsight.registry.Readers;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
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

        private void addAll(Gathered later) {
            examples.addAll(later.examples);
            later.flawed.forEach((flaw, cycles) ->
                    flawed.computeIfAbsent(flaw, absent -> new ArrayList<>()).addAll(cycles));
            later.stuck.forEach((channel, charges) -> stuck.merge(channel, charges, Integer::sum));
            absurdCheckups += later.absurdCheckups;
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

    /** Reads all that training learns from. */
    Gathered read(List<Battery> batteries, ChargeCutter cutter, Progress progress) {
        Gathered all = new Gathered();
        List<Battery> order = order(batteries);
        int quota = quota(batteries);
        int read = 0;
        while (read < order.size() && all.examples.size() < MOST_CHARGES) {
            // So many batteries are needed even if each fills its quota.
            int needed = (MOST_CHARGES - all.examples.size() + quota - 1) / quota;
            List<Battery> next = order.subList(read, Math.min(order.size(), read + needed));
            Progress share = progress.part((double) read / order.size(), (double) (read + next.size()) / order.size());
            Readers.map(next.size(), share, (i, part) -> {
                        Gathered own = new Gathered();
                        gather(next.get(i), quota, cutter, own, some -> false, part);
                        return own;
                    })
                    .forEach(all::addAll);
            read += next.size();
        }
        return all;
    }

    /** The same examples in turn, only until they are enough. */
    Gathered readUntil(List<Battery> batteries, ChargeCutter cutter, Predicate<List<Example>> enough) {
        Gathered gathered = new Gathered();
        for (Battery battery : order(batteries)) {
            if (gathered.examples.size() >= MOST_CHARGES || enough.test(gathered.examples)) {
                break;
            }
            gather(battery, quota(batteries), cutter, gathered, enough, Progress.NONE);
        }
        return gathered;
    }

    /** Where not all will be read, it does not favour the first ids. */
    private static List<Battery> order(List<Battery> batteries) {
        return Subsets.spreadFirst(batteries, MOST_CHARGES / LEAST_OF_A_BATTERY);
    }

    private static int quota(List<Battery> batteries) {
        return Math.max(LEAST_OF_A_BATTERY, MOST_CHARGES / Math.max(1, batteries.size()));
    }

    private void gather(
            Battery battery,
            int quota,
            ChargeCutter cutter,
            Gathered gathered,
            Predicate<List<Example>> enough,
            Progress progress) {
        Labels labels = new Labels(battery.type().ratedCapacityAh(), checkups.checkups(battery));
        gathered.absurdCheckups += labels.absurdCheckups();
        List<Cycle> labelled = labelled(battery, labels, gathered);
        // Of each run of cycles, the first that can be used stands for the rest.
        int lastRun = -1;
        for (int at = 0; at < labelled.size() && !enough.test(gathered.examples); at++) {
            progress.report((double) at / labelled.size());
            int run = (int) ((long) at * quota / labelled.size());
            if (run > lastRun && add(battery, labelled.get(at), labels, cutter, gathered)) {
                lastRun = run;
            }
        }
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
            double odometerKm = Quantiles.median(usable.samples().numbers(Channel.ODOMETER_KM));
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
