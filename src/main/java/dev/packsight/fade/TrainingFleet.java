package dev.packsight.fade;

import dev.packsight.catalog.Battery;
import dev.packsight.catalog.BatteryType;
import dev.packsight.fade.law.HeldOutLife;
import dev.packsight.fade.law.Life;
import dev.packsight.fade.law.Method;
import dev.packsight.fade.law.Pace;
import dev.packsight.fade.law.Stress;
import dev.packsight.fade.mcmc.Streams;
import dev.packsight.fade.shape.ShapePrior;
import dev.packsight.history.checkups.Checkup;
import dev.packsight.history.checkups.CheckupHistory;
import dev.packsight.numerics.Progress;
import dev.packsight.platform.Fingerprint;
import dev.packsight.registry.InputRange;
import dev.packsight.registry.Training;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.rng.sampling.ListSampler;

/** The batteries that a fit learns from, by id. */
record TrainingFleet(
        SortedMap<String, Biography> batteries, List<HeldOutLife> heldOut, Norms norms, List<InputRange> validity) {
    /** More batteries than this tell little more of a fleet's law, and a sample of them is taken. */
    static final int MOST_BATTERIES = 200;

    static final String SOH = "sohPercent";

    /** Batteries with fewer than two check-ups at different points of their life say nothing of fade, and are left out. */
    static TrainingFleet read(CheckupHistory history, Training<FadeOptions> training, int most, Progress progress) {
        List<Battery> shuffled = new ArrayList<>(training.batteries());
        ListSampler.shuffle(Streams.of(training.seed(), -1), shuffled);
        Norms car = Norms.ofUsualCar(training.type());
        SortedMap<Battery, List<Checkup>> checkups = new TreeMap<>(Comparator.comparing(Battery::id));
        for (int i = 0; i < shuffled.size() && checkups.size() < most; i++) {
            Battery battery = shuffled.get(i);
            List<Checkup> own = history.checkups(battery);
            if (own.size() > 1
                    && teaches(
                            Biographer.write(battery, own, car).life(),
                            training.options().law())) {
                checkups.put(battery, own);
            }
            progress.report((double) i / shuffled.size());
        }
        Norms norms = norms(training.type(), write(checkups, car).values());
        SortedMap<String, Biography> batteries = write(checkups, norms);
        List<HeldOutLife> heldOut = checkups.keySet().stream()
                .map(battery ->
                        Objects.requireNonNull(batteries.get(battery.id())).heldOut(battery, norms))
                .toList();
        return new TrainingFleet(batteries, heldOut, norms, validity(checkups.values(), batteries.values()));
    }

    List<Life> lives() {
        return batteries.values().stream().map(Biography::life).toList();
    }

    ShapePrior shapePrior() {
        return Biography.commonPrior(batteries.values(), norms).underFittedLaw();
    }

    int readings() {
        return lives().stream().mapToInt(Life::size).sum();
    }

    String fingerprint() {
        Fingerprint fingerprint = new Fingerprint();
        batteries.forEach((id, battery) -> {
            Life life = battery.life();
            fingerprint
                    .add(id)
                    .add(life.days())
                    .add(life.cycles())
                    .add(life.sohPercent())
                    .add(life.variances());
            for (Condition condition : Condition.values()) {
                fingerprint.add(
                        Arrays.stream(life.stress()).mapToDouble(condition::in).toArray());
            }
        });
        return fingerprint.hex();
    }

    private static boolean teaches(Life life, Method method) {
        double[] axis = method == Method.PAPER ? life.cycles() : life.days();
        return axis[axis.length - 1] > axis[0];
    }

    private static SortedMap<String, Biography> write(Map<Battery, List<Checkup>> checkups, Norms norms) {
        SortedMap<String, Biography> written = new TreeMap<>();
        checkups.forEach((battery, own) -> written.put(battery.id(), Biographer.write(battery, own, norms)));
        return written;
    }

    /** Each figure is the mean over the batteries that have it. */
    private static Norms norms(BatteryType type, Collection<Biography> all) {
        boolean ceaseless = all.stream().anyMatch(Biography::ceaseless);
        Pace car = Norms.ofUsualCar(type).typical();
        Stress stress = Condition.stress(condition -> mean(
                        all, battery -> battery.conditions().contains(condition), pace -> condition.in(pace.stress()))
                .orElse(condition.in(ceaseless ? Stress.LABORATORY : Stress.ROAD)));
        double cyclesPerDay = mean(
                        all,
                        battery -> battery.knows(Axis.DAYS)
                                && (battery.knows(Axis.FULL_CYCLES) || battery.knows(Axis.DISTANCE)),
                        Pace::cyclesPerDay)
                .orElse(ceaseless ? stress.ceaselessCyclesPerDay() : car.cyclesPerDay());
        double kmPerDay = mean(all, battery -> battery.knows(Axis.DISTANCE), Pace::kmPerDay)
                .orElse(0);
        return new Norms(type, new Pace(stress, cyclesPerDay, kmPerDay), ceaseless);
    }

    private static OptionalDouble mean(
            Collection<Biography> all, Predicate<Biography> has, ToDoubleFunction<Pace> figure) {
        return all.stream()
                .filter(has)
                .mapToDouble(battery -> figure.applyAsDouble(battery.life().usual()))
                .average();
    }

    private static List<InputRange> validity(Collection<List<Checkup>> checkups, Collection<Biography> all) {
        List<InputRange> ranges = new ArrayList<>();
        for (Condition condition : Condition.values()) {
            addRange(
                    ranges,
                    condition.field,
                    checkups.stream()
                            .flatMap(List::stream)
                            .map(checkup -> condition.in(checkup.use().conditions()))
                            .filter(Objects::nonNull));
        }
        for (Axis axis : List.of(Axis.DAYS, Axis.FULL_CYCLES)) {
            addRange(
                    ranges,
                    axis.field,
                    all.stream()
                            .filter(battery -> battery.knows(axis))
                            .flatMap(
                                    battery -> Stream.of(0.0, battery.timeline().last(axis))));
        }
        addRange(
                ranges,
                SOH,
                all.stream()
                        .flatMap(battery ->
                                Arrays.stream(battery.life().sohPercent()).boxed()));
        return ranges;
    }

    private static void addRange(List<InputRange> ranges, String input, Stream<Double> values) {
        InputRange.of(input, values.mapToDouble(Double::doubleValue)).ifPresent(ranges::add);
    }
}
