package dev.packsight.range.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.packsight.numerics.TreeEnsemble;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TreeWalksTest {

    @Test
    void walksSideBySideEndWhereSingleWalksDo() {
        Random random = new Random(1);
        double[][] rows = Stream.generate(
                        () -> random.ints(4, -3, 4).asDoubleStream().toArray())
                .limit(300)
                .toArray(double[][]::new);
        double[] targets = Arrays.stream(rows)
                .mapToDouble(row -> row[0] * row[1] + random.nextGaussian())
                .toArray();
        List<TreeEnsemble.Tree> trees = new ArrayList<>(
                TreeEnsemble.fit(rows, targets, new TreeEnsemble.Options(TreeEnsemble.Kind.RANDOM_FOREST, 8, 2, 0.5), 1)
                        .trees());
        trees.add(new TreeEnsemble.Tree(new int[] {-1}, new float[] {5}, new int[] {0}));
        trees.add(new TreeEnsemble.Tree(new int[] {0, -1, -1}, new float[] {-0f, 1, 2}, new int[] {2, 0, 0}));
        TreeEnsemble ensemble = new TreeEnsemble(trees);
        TreeWalks walks = new TreeWalks(rows.length);

        for (double[] row : rows) {
            assertThat(TreeWalks.mean(ensemble, row)).isEqualTo(ensemble.predict(row));
        }
        for (TreeEnsemble.Tree tree : trees) {
            assertThat(walks.weightedSum(tree, rows, targets))
                    .isCloseTo(
                            IntStream.range(0, rows.length)
                                    .mapToDouble(i -> targets[i] * tree.predict(rows[i]))
                                    .sum(),
                            within(1e-8));
        }
    }
}
