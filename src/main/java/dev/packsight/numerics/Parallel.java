package dev.packsight.numerics;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs the independent parts of a training on the cores that are free. The caller always works, and is joined by other
 * threads only while fewer are at work, over all jobs and all levels of nesting, than there are cores. So a request
 * never competes with a crowd, and no job waits for another's threads. Results come in the order of the parts, and do
 * not depend on who ran them.
 */
public final class Parallel {

    /** Each thread may hold a whole fold's fit, so a small heap on a large machine gets fewer. */
    private static final long HEAP_BYTES_PER_THREAD = 64 << 20;

    /** The most threads that are set to work. */
    static final int CORES = (int) Math.min(
            Runtime.getRuntime().availableProcessors(),
            Math.max(1, Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_THREAD));

    private static final double WHOLE = 1 << 20;
    private static final AtomicInteger AT_WORK = new AtomicInteger();
    private static final ThreadLocal<Boolean> IS_COUNTED = ThreadLocal.withInitial(() -> false);
    private static final ExecutorService HELPERS = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "training-helper");
        thread.setDaemon(true);
        return thread;
    });

    /** One of several parts of equal weight, with a progress of its own from 0 to 1. */
    @FunctionalInterface
    public interface Part<T> {
        T run(int index, Progress progress);
    }

    private final int count;
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private final Phaser workers = new Phaser(1);

    private Parallel(int count) {
        this.count = count;
    }

    /** The first failure is thrown as it is, once the parts under way have ended. No further part is begun. */
    public static void forEach(int count, IntConsumer part) {
        new Parallel(count).run(part);
    }

    public static <T> List<T> map(int count, IntFunction<T> part) {
        return map(count, Progress.NONE, (index, progress) -> part.apply(index));
    }

    /** Reports the mean progress of the parts. When one fails, the others are cancelled at their next report. */
    public static <T> List<T> map(int count, Progress progress, Part<T> part) {
        Parallel parallel = new Parallel(count);
        AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
        AtomicLong doneOfAll = new AtomicLong();
        parallel.run(index -> {
            AtomicLong done = new AtomicLong();
            Progress own = fraction -> {
                if (parallel.failure.get() != null) {
                    throw new CancellationException("Another part of the work has failed");
                }
                long now = (long) (fraction * WHOLE);
                progress.report(doneOfAll.addAndGet(now - done.getAndSet(now)) / WHOLE / count);
            };
            own.report(0);
            results.set(index, part.run(index, own));
            own.report(1);
        });
        return IntStream.range(0, count).mapToObj(results::get).toList();
    }

    private void run(IntConsumer part) {
        boolean nested = IS_COUNTED.get();
        IS_COUNTED.set(true);
        AT_WORK.addAndGet(nested ? 0 : 1);
        work(part);
        // While this thread waits, the parts that are still running may use its core for parts of their own.
        AT_WORK.decrementAndGet();
        workers.arriveAndAwaitAdvance();
        AT_WORK.addAndGet(nested ? 1 : 0);
        IS_COUNTED.set(nested);
        Throwable thrown = failure.get();
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown instanceof RuntimeException exception) {
            throw exception;
        }
    }

    private void work(IntConsumer part) {
        try {
            for (int index = next.getAndIncrement();
                    index < count && failure.get() == null;
                    index = next.getAndIncrement()) {
                if (next.get() < count && AT_WORK.getAndUpdate(busy -> busy < CORES ? busy + 1 : busy) < CORES) {
                    recruit(part);
                }
                part.accept(index);
            }
        } catch (RuntimeException | Error thrown) {
            failure.compareAndSet(null, thrown);
        }
    }

    /** A helper recruits the next one in its turn. */
    private void recruit(IntConsumer part) {
        workers.register();
        try {
            HELPERS.execute(() -> {
                try {
                    IS_COUNTED.set(true);
                    work(part);
                } finally {
                    dismiss();
                }
            });
        } catch (OutOfMemoryError noThread) {
            dismiss();
            throw noThread;
        }
    }

    private void dismiss() {
        AT_WORK.decrementAndGet();
        workers.arriveAndDeregister();
    }
}
