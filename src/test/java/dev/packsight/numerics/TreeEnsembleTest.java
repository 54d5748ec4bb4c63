package dev.packsight.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TreeEnsembleTest {

    private final Random random = new Random(1);

    @ParameterizedTest
    @EnumSource
    void learnsAnInteractionThatNoLineCanAndIgnoresUselessColumns(TreeEnsemble.Kind kind) {
        double[][] rows = rows(1500);
        TreeEnsemble trees = TreeEnsemble.fit(rows, truth(rows), new TreeEnsemble.Options(kind, 30, 2, 0.75), 1);

        double meanSquare = Arrays.stream(rows(500))
                .mapToDouble(row -> Math.pow(trees.predict(row) - truth(row), 2))
                .average()
                .orElseThrow();
        // The target's own variance is 1/9.
        assertThat(meanSquare).isLessThan(0.1 / 9);
    }

    @ParameterizedTest
    @EnumSource
    void aTreeDependsOnlyOnTheSeedAndItsPlace(TreeEnsemble.Kind kind) {
        double[][] rows = rows(100);
        TreeEnsemble few = TreeEnsemble.fit(rows, truth(rows), new TreeEnsemble.Options(kind, 2, 2, 0.5), 9);
        TreeEnsemble many = TreeEnsemble.fit(rows, truth(rows), new TreeEnsemble.Options(kind, 5, 2, 0.5), 9);

        assertThat(many.trees().subList(0, 2)).usingRecursiveComparison().isEqualTo(few.trees());
        assertThat(many.trees().get(2).value()).isNotEqualTo(many.trees().get(3).value());
    }

    @ParameterizedTest
    @EnumSource
    void tooFewRowsForTwoLeavesGiveOne(TreeEnsemble.Kind kind) {
        double[][] rows = rows(9);
        TreeEnsemble trees = TreeEnsemble.fit(rows, truth(rows), new TreeEnsemble.Options(kind, 3, 5, 1), 1);

        assertThat(trees.trees()).allSatisfy(tree -> assertThat(tree.feature()).containsExactly(-1));
    }

    private double[][] rows(int count) {
        return Stream.generate(
                        () -> new double[] {random.nextDouble(-1, 1), 5, random.nextDouble(-1, 1), random.nextInt(2)})
                .limit(count)
                .toArray(double[][]::new);
    }

    private static double[] truth(double[][] rows) {
        return Arrays.stream(rows).mapToDouble(TreeEnsembleTest::truth).toArray();
    }

    private static double truth(double[] row) {
        return row[0] * row[2];
    }
}
