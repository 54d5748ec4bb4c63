package dev.packsight.stages.division;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Stretches of a battery's life. Shuffled, a stretch has its battery's own scatter and no change. */
final class Blocks {

    /** How many observations of a block are tested, after those that its first stage learns from. */
    static final int TESTED = 25;

    private static final int LEAST_TESTED = 4;

    private Blocks() {}

    /** Whole blocks, or one short block of a short life. */
    static <T> List<List<T>> of(List<T> life, int window) {
        int size = Math.min(window + TESTED, life.size());
        return size < window + LEAST_TESTED
                ? List.of()
                : IntStream.range(0, life.size() / size)
                        .mapToObj(block -> life.subList(block * size, (block + 1) * size))
                        .toList();
    }

    static <T> List<T> shuffled(List<T> block, Random random) {
        List<T> shuffled = new ArrayList<>(block);
        Collections.shuffle(shuffled, random);
        return shuffled;
    }
}
