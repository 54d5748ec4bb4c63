package dev.packsight.capacity.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DiscretiserTest {

    @Test
    void cutsOnlyWhereTheGainPaysForTheDescription() {
        // Two and two: a gain of 1 bit against (log₂ 3 + log₂ 7 − 2) / 4 = 0.60.
        assertThat(cuts(new double[] {1, 2, 4, 5}, 0, 0, 1, 1)).containsExactly(3);
        // Alternating: the best gain is 0.31 bits against (log₂ 3 + log₂ 7 − 2 + 2 · 0.918) / 4 = 1.06.
        assertThat(cuts(new double[] {1, 2, 4, 5}, 0, 1, 0, 1)).isEmpty();
        assertThat(cuts(new double[] {7, 7, 7, 7}, 0, 0, 1, 1)).isEmpty();
        assertThat(cuts(new double[] {1, 2, Double.NaN, 4, 5}, 0, 0, 1, 1, 1)).containsExactly(3);
    }

    @Test
    void agreesWithTheDefinitionTriedAtEveryCut() {
        Random random = new Random(3);
        int found = 0;
        for (int trial = 0; trial < 30; trial++) {
            int[] labels = random.ints(150, 0, 4).toArray();
            double[] values = Arrays.stream(labels)
                    .mapToDouble(label -> Math.rint(10 * (label + 0.45 * random.nextGaussian())))
                    .toArray();
            List<double[]> cases = IntStream.range(0, labels.length)
                    .mapToObj(i -> new double[] {values[i], labels[i]})
                    .sorted(Comparator.comparingDouble(one -> one[0]))
                    .toList();

            double[] cuts = cuts(values, labels);

            assertThat(Arrays.stream(cuts).boxed()).containsExactlyElementsOf(byDefinition(cases));
            found += cuts.length;
        }
        assertThat(found).isGreaterThan(80);
    }

    @Test
    void mergesTheNeighboursThatAddLeastEntropy() {
        // Pure runs of 40, 10 and 20: joining the last two adds 27.5 bits, and the first two 36.1.
        double[] values = IntStream.range(0, 70).asDoubleStream().toArray();
        int[] labels =
                IntStream.range(0, 70).map(i -> i < 40 ? 0 : i < 50 ? 1 : 2).toArray();
        Discretiser discretiser = new Discretiser(values, labels, 3);

        assertThat(discretiser.binsMergedTo(5).cuts()).containsExactly(39.5, 49.5);
        assertThat(discretiser.binsMergedTo(2).cuts()).containsExactly(39.5);
        assertThat(discretiser.binsMergedTo(1).cuts()).isEmpty();
    }

    private static double[] cuts(double[] values, int... labels) {
        return new Discretiser(values, labels, 4).bins().cuts();
    }

    private static List<Double> byDefinition(List<double[]> cases) {
        int size = cases.size();
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 1; i < size; i++) {
            double split = (i * entropy(cases.subList(0, i)) + (size - i) * entropy(cases.subList(i, size))) / size;
            if (cases.get(i)[0] > cases.get(i - 1)[0] && split < least - 1e-12) {
                least = split;
                best = i;
            }
        }
        if (best < 0) {
            return List.of();
        }
        List<double[]> left = cases.subList(0, best);
        List<double[]> right = cases.subList(best, size);
        double delta = log2(Math.pow(3, counts(cases).size()) - 2)
                - counts(cases).size() * entropy(cases)
                + counts(left).size() * entropy(left)
                + counts(right).size() * entropy(right);
        if (entropy(cases) - least <= (log2(size - 1) + delta) / size) {
            return List.of();
        }
        List<Double> cuts = new ArrayList<>(byDefinition(left));
        cuts.add((cases.get(best - 1)[0] + cases.get(best)[0]) / 2);
        cuts.addAll(byDefinition(right));
        return cuts;
    }

    private static Collection<Long> counts(List<double[]> cases) {
        return cases.stream()
                .collect(Collectors.groupingBy(one -> one[1], Collectors.counting()))
                .values();
    }

    private static double entropy(List<double[]> cases) {
        return counts(cases).stream()
                .mapToDouble(count -> (double) count / cases.size())
                .map(share -> -share * log2(share))
                .sum();
    }

    private static double log2(double value) {
        return Math.log(value) / Math.log(2);
    }
}
