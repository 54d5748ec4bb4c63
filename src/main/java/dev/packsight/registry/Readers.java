package dev.packsight.registry;

import dev.packsight.numerics.Parallel;
import dev.packsight.numerics.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;

/** Reads history for training on the cores that are free, within training's share of the connection pool. */
public final class Readers {

    /** Over all jobs of a replica. Each may hold a connection. */
    static final int MOST = 4;

    private static final Semaphore FREE = new Semaphore(MOST, true);

    private Readers() {}

    /** As {@link Parallel#map(int, Progress, Parallel.Part)}. A part must not call this itself. */
    public static <T> List<T> map(int count, Progress progress, Parallel.Part<T> part) {
        // Lanes, since a thread for each core would only wait here, and keep that core from other jobs.
        int lanes = Math.min(MOST, count);
        List<List<T>> byLane = Parallel.map(lanes, progress, (lane, ofLane) -> {
            List<T> results = new ArrayList<>();
            for (int index = lane; index < count; index += lanes) {
                Progress own =
                        ofLane.part((double) index / (count + lanes), (double) (index + lanes) / (count + lanes));
                own.report(0);
                results.add(inTurn(part, index, own));
            }
            return results;
        });
        return IntStream.range(0, count)
                .mapToObj(index -> byLane.get(index % lanes).get(index / lanes))
                .toList();
    }

    private static <T> T inTurn(Parallel.Part<T> part, int index, Progress progress) {
        FREE.acquireUninterruptibly();
        try {
            return part.run(index, progress);
        } finally {
            FREE.release();
        }
    }
}
