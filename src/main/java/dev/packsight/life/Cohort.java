package dev.packsight.life;

import dev.packsight.catalog.Battery;
import dev.packsight.catalog.BatteryType;
import dev.packsight.life.model.Rest;
import dev.packsight.life.training.Life;
import dev.packsight.numerics.NotEnoughDataException;
import dev.packsight.numerics.Progress;
import dev.packsight.numerics.Subsets;
import dev.packsight.registry.Readers;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.springframework.stereotype.Component;

/** The batteries that a version learns from. */
@Component
class Cohort {
    /** One to hold out, and one to judge it by. */
    private static final int FEWEST_DEAD = 2;

    /** Of the dead, and as many of the living. More would take memory, and the fit uses a sample of their rests anyway. */
    private static final int MOST_BATTERIES = 200;

    private static final int MOST_PROBED = 50;

    private final LifeRecords records;

    Cohort(LifeRecords records) {
        this.records = records;
    }

    /** Stops as soon as it has found enough. */
    void check(BatteryType type, List<Battery> batteries) {
        int dead = 0;
        int usable = 0;
        for (Battery battery : batteries) {
            Life fate = records.fate(battery);
            dead += fate.dead() ? 1 : 0;
            usable += fate.dead() && !records.withRests(battery, fate).rests().isEmpty() ? 1 : 0;
            if (usable == FEWEST_DEAD) {
                return;
            }
        }
        throw new NotEnoughDataException(whatIsMissing(type, batteries, dead, usable));
    }

    /** Those with a usable rest, in their order. */
    List<Life> read(List<Battery> batteries, boolean deadOnly, Progress progress) {
        List<Life> fates =
                Readers.map(batteries.size(), progress.part(0, 0.3), (i, part) -> records.fate(batteries.get(i)));
        int[] dead = IntStream.range(0, fates.size())
                .filter(i -> fates.get(i).dead())
                .toArray();
        int[] living = IntStream.range(0, fates.size())
                .filter(i -> !deadOnly && !fates.get(i).dead())
                .toArray();
        int[] chosen = IntStream.concat(spread(dead), spread(living)).sorted().toArray();
        List<Life> lives = Readers.map(
                chosen.length,
                progress.part(0.3, 1),
                (i, part) -> records.withRests(batteries.get(chosen[i]), fates.get(chosen[i])));
        return lives.stream().filter(life -> !life.rests().isEmpty()).toList();
    }

    private static IntStream spread(int[] indexes) {
        return Arrays.stream(Subsets.evenly(indexes, MOST_BATTERIES));
    }

    private String whatIsMissing(BatteryType type, List<Battery> batteries, int dead, int usable) {
        StringJoiner missing = new StringJoiner(" ");
        missing.add("A life model needs at least %d dead batteries, each with a rest after a charge."
                .formatted(FEWEST_DEAD));
        if (batteries.size() < FEWEST_DEAD) {
            missing.add("There is %s to learn from: add more batteries to the type '%s', or name more."
                    .formatted(batteries.isEmpty() ? "no battery" : "only a single battery", type.id()));
        }
        if (dead < Math.min(FEWEST_DEAD, batteries.size())) {
            missing.add(String.format(
                    Locale.ROOT,
                    "%s dead yet. A battery is dead once its capacity has fallen to the end of life (endOfLifePercent, %.4g Ah),"
                            + " or it is retired as failed with PUT /v1/batteries/{id}.",
                    dead == 0 ? "No battery is" : "Only one battery is",
                    type.ratedCapacityAh() * type.endOfLifePercent() / 100));
        }
        List<Battery> probed = batteries.subList(0, Math.min(MOST_PROBED, batteries.size()));
        if (usable < dead || (!probed.isEmpty() && probed.stream().allMatch(this::lacksUsableRest))) {
            boolean noRest = probed.stream()
                    .allMatch(battery ->
                            records.rests(battery, 0, Integer.MAX_VALUE).isEmpty());
            missing.add(noRest ? "No battery has a rest." : "Rests before death are missing, or have too few samples.");
            missing.add(
                    "Upload cycles whose rest has at least %d samples of voltageV, or samples that go on after the charge."
                            .formatted(Rest.FEWEST_SAMPLES));
        }
        return missing.toString();
    }

    private boolean lacksUsableRest(Battery battery) {
        return records.withRests(battery, records.fate(battery)).rests().isEmpty();
    }
}
