package dev.packsight.stages.division;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Tries a model on shuffled blocks of one battery, with and without a planted change. A change is planted ten
 * observations after the first window, and is found if the first boundary is from one before it to three after.
 *
 * @param runs how many shuffles are tried
 */
public record ShuffleTrial(int runs) {

    private static final int PLANTED_AFTER = 10;
    private static final int LATEST = 3;

    /** One division of one shuffled block. */
    public record Outcome(Planted planted, boolean right) {}

    /** The outcomes on the battery's discharges, else its charges, else its check-ups; none if its life is too short. */
    public List<Outcome> of(StagesModel model, Lesson lesson) {
        boolean discharged = !lesson.discharges().isEmpty();
        CurveModel curves = discharged ? model.dischargesOrPrior() : model.charges();
        List<Outcome> outcomes = curves == null
                ? List.of()
                : ofCurves(curves, model.settings(), discharged ? lesson.discharges() : lesson.charges());
        return outcomes.isEmpty() ? ofCapacities(model, lesson.capacities()) : outcomes;
    }

    /** The outcomes of watching the capacity alone, which cannot see resistance or heat. */
    public List<Outcome> ofCapacities(StagesModel model, CapacitySeries capacities) {
        List<Double> shares = Arrays.stream(capacities.shares()).boxed().toList();
        return run(shares, StagesModel.CHECKUP_WINDOW, List.of(Planted.NOTHING, Planted.CAPACITY), (block, planted) -> {
            double[] changed = new double[block.size()];
            int from = planted == Planted.CAPACITY ? StagesModel.CHECKUP_WINDOW + PLANTED_AFTER : changed.length;
            Arrays.setAll(changed, i -> block.get(i) * (i < from ? 1 : Planted.CAPACITY_LEFT));
            double[] positions =
                    IntStream.range(0, changed.length).asDoubleStream().toArray();
            return model.divide(new CapacitySeries(positions, changed)).starts();
        });
    }

    /** For each change that was tried, the share of wrong outcomes. */
    public static Map<Planted, Double> errors(List<Outcome> outcomes) {
        return outcomes.stream()
                .collect(Collectors.groupingBy(
                        Outcome::planted,
                        () -> new EnumMap<>(Planted.class),
                        Collectors.averagingDouble(outcome -> outcome.right() ? 0 : 1)));
    }

    private List<Outcome> ofCurves(CurveModel model, Settings settings, List<Curve> curves) {
        List<Trace> traces = StagesTrainer.traces(curves, model.window(), false);
        Set<Integer> comparable = traces.stream().map(Trace::cycle).collect(Collectors.toSet());
        List<Curve> life = curves.stream()
                .filter(curve -> comparable.contains(curve.cycle()))
                .toList();
        boolean heats = traces.stream().anyMatch(trace -> trace.riseC().length > 0);
        List<Planted> changes = Arrays.stream(Planted.values())
                .filter(planted -> heats || planted != Planted.HEATING)
                .toList();
        return run(life, settings.window(), changes, (block, planted) -> {
            List<Trace> changed = IntStream.range(0, block.size())
                    .mapToObj(i ->
                            (i < settings.window() + PLANTED_AFTER ? Planted.NOTHING : planted).in(block.get(i), i))
                    .flatMap(curve -> Trace.of(curve, model.window(), settings.paper()).stream())
                    .toList();
            return model.divide(changed, settings, 2).starts().stream()
                    .map(start -> start == 0 ? 0 : changed.get(start).cycle())
                    .toList();
        });
    }

    private <T> List<Outcome> run(
            List<T> life, int window, List<Planted> changes, BiFunction<List<T>, Planted, List<Integer>> divide) {
        int place = window + PLANTED_AFTER;
        List<List<T>> blocks = Blocks.of(life, window);
        List<Outcome> outcomes = new ArrayList<>();
        Random random = new Random(1);
        for (int run = 0; run < runs && !blocks.isEmpty(); run++) {
            List<T> block = Blocks.shuffled(blocks.get(run * blocks.size() / runs), random);
            for (Planted planted : changes) {
                if (planted == Planted.NOTHING || block.size() > place + LATEST) {
                    List<Integer> starts = divide.apply(block, planted);
                    boolean found = starts.size() > 1 && starts.get(1) >= place - 1 && starts.get(1) <= place + LATEST;
                    outcomes.add(new Outcome(planted, planted.isAgeing() ? found : starts.size() == 1));
                }
            }
        }
        return outcomes;
    }
}
