package dev.packsight.capacity.training;

import dev.packsight.capacity.model.Sight;
import dev.packsight.capacity.model.Stretch;
import dev.packsight.capacity.model.Term;
import dev.packsight.capacity.model.View;
import dev.packsight.capacity.network.Network;
import dev.packsight.numerics.Estimate;
import dev.packsight.numerics.Parallel;
import dev.packsight.numerics.Quantiles;
import dev.packsight.numerics.Ridge;
import dev.packsight.numerics.Scaler;
import dev.packsight.numerics.Subsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Fits the committee of one stretch, and calibrates it on held-out batteries. */
final class ViewFit {

    static final int LEAST_CHARGES = 5;

    private static final int MOST_CHARGES = 700;
    private static final double LEAST_SHARE_OF_CHARGES = 0.12;
    private static final double LEAST_SHARE_WITH_TERMS = 0.8;
    private static final int CHARGES_FOR_AN_INPUT = 3;

    /** No capacity test repeats more closely than this share of the rating. */
    private static final double LEAST_HALF_WIDTH = 0.002;

    /** Beyond the range that was learned from, the half-width grows by these shares of the rating. */
    private static final double PER_DEGREE = 0.003;

    private static final double PER_VOLTAGE_STEP = 0.03;
    private static final double PER_C_RATE = 0.3;
    private static final double PER_RELATIVE_AMOUNT = 0.15;

    private final Lesson lesson;
    private final Stretch stretch;
    private final int[] covering;
    private final List<Sight> sights;

    ViewFit(Lesson lesson, Stretch stretch) {
        this.lesson = lesson;
        this.stretch = stretch;
        int[] all = IntStream.range(0, lesson.charges().size())
                .filter(i -> lesson.charges().get(i).covers(stretch))
                .toArray();
        boolean enough = all.length
                >= Math.max(
                        LEAST_CHARGES, LEAST_SHARE_OF_CHARGES * lesson.charges().size());
        covering = Subsets.evenly(all, enough ? MOST_CHARGES : 0);
        sights = Arrays.stream(covering)
                .mapToObj(i -> lesson.charges().get(i).sight(stretch))
                .toList();
    }

    /** Nothing if too few charges or folds cover the stretch. */
    Optional<View> fit() {
        Folds folds = lesson.folds();
        if (Arrays.stream(covering).map(i -> folds.fold()[i]).distinct().count() < 2) {
            return Optional.empty();
        }
        List<Sight> informed = informedBy(lesson.network());
        List<Recipe> recipes = Recipe.forKind(stretch.kind()).stream()
                .filter(recipe -> hasEnough(recipe, informed))
                .toList();
        double[][] heldOutAh = heldOut(recipes);
        List<View.Member> members = new ArrayList<>();
        double[] sums = new double[covering.length];
        double[] weights = new double[covering.length];
        for (int m = 0; m < recipes.size(); m++) {
            View.Member member = member(recipes.get(m), informed, heldOutAh[m]);
            members.add(member);
            for (int row = 0; row < covering.length; row++) {
                if (!Double.isNaN(heldOutAh[m][row])) {
                    sums[row] += member.weight() * heldOutAh[m][row];
                    weights[row] += member.weight();
                }
            }
        }
        Map<Integer, List<Double>> missesAh = new TreeMap<>();
        for (int row = 0; row < covering.length; row++) {
            missesAh.computeIfAbsent(folds.group()[covering[row]], group -> new ArrayList<>())
                    .add(sums[row] / weights[row] - label(row));
        }
        int batteries = Math.min(folds.batteries(), missesAh.size());
        return Optional.of(new View(stretch, members, limits(), batteries, halfWidthAh(missesAh.values(), batteries)));
    }

    /** Each recipe's prediction for each row, from a fit and a network without the row's fold; NaN if it has none. */
    private double[][] heldOut(List<Recipe> recipes) {
        double[][] predictions = new double[recipes.size()][covering.length];
        int[] foldOf =
                Arrays.stream(covering).map(i -> lesson.folds().fold()[i]).toArray();
        int[] folds = Arrays.stream(foldOf).distinct().toArray();
        Parallel.forEach(folds.length, index -> {
            int fold = folds[index];
            List<Sight> informed = informedBy(lesson.foldNetworks().get(fold));
            for (int m = 0; m < recipes.size(); m++) {
                Recipe recipe = recipes.get(m);
                int[] training = having(recipe, informed)
                        .filter(row -> foldOf[row] != fold)
                        .toArray();
                Ridge line = training.length == 0 ? null : line(recipe, informed, training);
                for (int row = 0; row < covering.length; row++) {
                    if (foldOf[row] == fold) {
                        predictions[m][row] = line != null && informed.get(row).has(recipe.terms())
                                ? line.predict(informed.get(row).row(recipe.terms()))
                                : Double.NaN;
                        predictions[m][row] = View.restrained(predictions[m][row], predictions[0][row]);
                    }
                }
            }
        });
        return predictions;
    }

    private View.Member member(Recipe recipe, List<Sight> informed, double[] heldOutAh) {
        int[] rows = having(recipe, informed).toArray();
        double errorAh = IntStream.range(0, covering.length)
                .mapToDouble(row -> Math.abs(heldOutAh[row] - label(row)))
                .filter(Double::isFinite)
                .average()
                .orElse(lesson.ratedAh());
        return new View.Member(
                recipe.terms(),
                line(recipe, informed, rows),
                Scaler.fit(Arrays.asList(inputs(recipe, informed, rows))).mean(),
                Math.max(errorAh, LEAST_HALF_WIDTH / 10 * lesson.ratedAh()));
    }

    /**
     * Most of an error is a bias of the whole battery, and only as many biases were seen as there are batteries. So
     * their part of the interval is Student's, and the rest is the 90th percentile of the misses around them.
     */
    private double halfWidthAh(Collection<List<Double>> missesAh, int batteries) {
        double biasSquares = 0;
        List<Double> aroundBias = new ArrayList<>();
        for (List<Double> misses : missesAh) {
            double bias = Quantiles.median(misses, Double::doubleValue);
            biasSquares += bias * bias;
            misses.forEach(miss -> aroundBias.add(Math.abs(miss - bias)));
        }
        // A fit on n batteries misses a new one's bias by a variance of 1 + 1/n, and the held-out fits had one fewer.
        double withOneMore = 1 - 1.0 / Math.pow(Math.max(2, batteries), 2);
        double between = Estimate.t90(batteries) * Math.sqrt(biasSquares / missesAh.size() * withOneMore);
        double within = Quantiles.of(aroundBias.stream().mapToDouble(Double::doubleValue), 0.9);
        return Math.max(LEAST_HALF_WIDTH * lesson.ratedAh(), Math.hypot(between, within));
    }

    private List<View.Limit> limits() {
        double usualAmount = Quantiles.median(sights, Sight::amount);
        double perVolt = PER_VOLTAGE_STEP * lesson.ratedAh() / lesson.stepV();
        return Stream.of(
                        limit(Term.AMOUNT, 0, PER_RELATIVE_AMOUNT * lesson.ratedAh() / usualAmount),
                        limit(Term.START_VOLTAGE, 0, stretch.kind() == Stretch.Kind.WHOLE ? perVolt : 0),
                        limit(Term.CURRENTS, 0, PER_C_RATE),
                        limit(Term.CURRENTS, 1, PER_C_RATE),
                        limit(Term.TEMPERATURES, 0, PER_DEGREE * lesson.ratedAh()))
                .flatMap(Optional::stream)
                .toList();
    }

    private Optional<View.Limit> limit(Term term, int place, double ahPerUnit) {
        double[] values = sights.stream()
                .filter(sight -> sight.has(List.of(term)))
                .mapToDouble(sight -> sight.row(List.of(term))[place])
                .toArray();
        return values.length == 0
                ? Optional.empty()
                : Optional.of(new View.Limit(
                        term,
                        place,
                        Quantiles.of(Arrays.stream(values), 0.02),
                        Quantiles.of(Arrays.stream(values), 0.98),
                        ahPerUnit));
    }

    private boolean hasEnough(Recipe recipe, List<Sight> informed) {
        int[] rows = having(recipe, informed).toArray();
        return rows.length >= LEAST_SHARE_WITH_TERMS * covering.length
                && rows.length >= CHARGES_FOR_AN_INPUT * informed.get(rows[0]).row(recipe.terms()).length;
    }

    private Ridge line(Recipe recipe, List<Sight> informed, int[] rows) {
        return recipe.fit(
                inputs(recipe, informed, rows),
                Arrays.stream(rows).mapToDouble(this::label).toArray());
    }

    private static double[][] inputs(Recipe recipe, List<Sight> informed, int[] rows) {
        return Arrays.stream(rows)
                .mapToObj(row -> informed.get(row).row(recipe.terms()))
                .toArray(double[][]::new);
    }

    private static IntStream having(Recipe recipe, List<Sight> informed) {
        return IntStream.range(0, informed.size())
                .filter(row -> informed.get(row).has(recipe.terms()));
    }

    private List<Sight> informedBy(Network network) {
        return sights.stream().map(sight -> sight.with(network)).toList();
    }

    private double label(int row) {
        return lesson.examples().get(covering[row]).capacityAh();
    }
}
