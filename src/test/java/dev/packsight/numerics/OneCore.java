package dev.packsight.numerics;

import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Leaves training a single thread, by holding all the cores that it could recruit, as other jobs would. */
public final class OneCore {

    /** How many there are otherwise. */
    public static final int ALL = Parallel.CORES;

    private OneCore() {}

    public static <T> T get(Supplier<T> work) {
        CompletableFuture<Void> ended = new CompletableFuture<>();
        AtomicInteger held = new AtomicInteger();
        List<CompletableFuture<Void>> holders = Stream.generate(() -> CompletableFuture.runAsync(
                        () -> Parallel.forEach(1, part -> {
                            held.incrementAndGet();
                            ended.join();
                        }),
                        holder -> new Thread(holder).start()))
                .limit(Parallel.CORES)
                .toList();
        try {
            await().atMost(Duration.ofMinutes(1)).until(() -> held.get() == Parallel.CORES);
            return work.get();
        } finally {
            ended.complete(null);
            holders.forEach(CompletableFuture::join);
        }
    }
}
