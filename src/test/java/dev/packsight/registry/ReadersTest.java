package dev.packsight.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.packsight.numerics.Progress;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ReadersTest {

    @Test
    void resultsComeInTheOrderOfTheParts() {
        for (int count : new int[] {0, 1, 3, 11}) {
            assertThat(Readers.map(count, Progress.NONE, (index, progress) -> index))
                    .isEqualTo(IntStream.range(0, count).boxed().toList());
        }
    }

    @Test
    void jobsShareAFewTurnsAndAFailureLosesNone() {
        assertThatThrownBy(() -> Readers.map(9, Progress.NONE, (index, progress) -> {
                    throw new IllegalStateException("thrown on purpose");
                }))
                .hasMessage("thrown on purpose");
        CompletableFuture<Void> ended = new CompletableFuture<>();
        AtomicInteger begun = new AtomicInteger();
        List<Thread> jobs = Stream.generate(() -> new Thread(() -> Readers.map(1, Progress.NONE, (index, progress) -> {
                    begun.incrementAndGet();
                    return ended.join();
                })))
                .limit(Readers.MOST + 3)
                .toList();
        jobs.forEach(Thread::start);
        try {
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> begun.get() >= Readers.MOST
                            && jobs.stream().allMatch(job -> job.getState() == Thread.State.WAITING));
            assertThat(begun).hasValue(Readers.MOST);
        } finally {
            ended.complete(null);
        }
        await().atMost(Duration.ofMinutes(1)).until(() -> jobs.stream().noneMatch(Thread::isAlive));
        assertThat(begun).hasValue(jobs.size());
    }
}
