package dev.packsight.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ParallelTest {

    @Test
    void nestedPartsComeBackInOrder() {
        List<List<Integer>> table = Parallel.map(7, row -> Parallel.map(30, column -> 30 * row + column));

        assertThat(table.stream().flatMap(List::stream))
                .containsExactlyElementsOf(IntStream.range(0, 210).boxed().toList());
        assertThat(Parallel.map(0, part -> part)).isEmpty();
    }

    @Test
    void everyCoreIsUsed() {
        AtomicInteger begun = new AtomicInteger();

        List<Thread> threads = Parallel.map(Parallel.CORES, part -> {
            begun.incrementAndGet();
            await().atMost(Duration.ofMinutes(1)).until(() -> begun.get() == Parallel.CORES);
            return Thread.currentThread();
        });

        assertThat(threads).doesNotHaveDuplicates();
    }

    @Test
    void aJobGoesOnAloneWhileOthersHoldTheCores() {
        assertThat(OneCore.get(() -> Parallel.map(50, part -> Thread.currentThread())))
                .containsOnly(Thread.currentThread());
    }

    @Test
    void progressIsTheMeanOfTheParts() {
        List<Double> reports = new ArrayList<>();

        OneCore.get(() -> Parallel.map(2, reports::add, (part, progress) -> {
            progress.report(0.5);
            return part;
        }));

        assertThat(reports).containsExactly(0.0, 0.25, 0.5, 0.5, 0.75, 1.0);
    }

    @Test
    void aFailureArrivesAsItIsAndStopsTheOtherParts() {
        assumeTrue(Parallel.CORES > 1, "Skipped: it takes two cores");
        NotEnoughDataException failure = new NotEnoughDataException("too little");

        assertThatThrownBy(() -> Parallel.map(2, Progress.NONE, (part, progress) -> {
                    while (part == 0) {
                        progress.report(0.5);
                        LockSupport.parkNanos(1_000_000);
                    }
                    throw failure;
                }))
                .isSameAs(failure);
        everyCoreIsUsed();
    }

    @Test
    void treesAreTheSameOnOneCore() {
        Random random = new Random(1);
        double[][] rows =
                Stream.generate(() -> random.doubles(5).toArray()).limit(2000).toArray(double[][]::new);
        double[] targets =
                Arrays.stream(rows).mapToDouble(row -> row[0] * row[1]).toArray();
        Supplier<TreeEnsemble> fit = () -> TreeEnsemble.fit(
                rows, targets, new TreeEnsemble.Options(TreeEnsemble.Kind.RANDOM_FOREST, 20, 3, 0.5), 7);

        assertThat(Arrays.stream(rows).map(fit.get()::predict).toList())
                .isEqualTo(Arrays.stream(rows).map(OneCore.get(fit)::predict).toList());
    }
}
