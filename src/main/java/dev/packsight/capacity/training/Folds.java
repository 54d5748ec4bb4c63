package dev.packsight.capacity.training;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Up to five folds of whole batteries. A lone battery is cut into blocks of consecutive charges instead.
 *
 * @param fold each example's fold
 * @param group each example's battery, or its block
 * @param count how many folds there are
 * @param batteries how many batteries there are
 */
record Folds(int[] fold, int[] group, int count, int batteries) {

    private static final int MOST = 5;

    static Folds of(List<Example> examples) {
        Map<String, Integer> ranks = new HashMap<>();
        examples.forEach(example -> ranks.putIfAbsent(example.battery(), ranks.size()));
        int size = examples.size();
        int[] group = IntStream.range(0, size)
                .map(i -> ranks.size() == 1
                        ? i * MOST / size
                        : ranks.getOrDefault(examples.get(i).battery(), 0))
                .toArray();
        return new Folds(
                Arrays.stream(group).map(rank -> rank % MOST).toArray(),
                group,
                ranks.size() == 1 ? MOST : Math.min(MOST, ranks.size()),
                ranks.size());
    }

    /** The items, one for each example, that lie outside a fold. */
    <T> List<T> outside(int heldOut, List<T> items) {
        return IntStream.range(0, fold.length)
                .filter(i -> fold[i] != heldOut)
                .mapToObj(items::get)
                .toList();
    }

    <T> List<T> inside(int heldOut, List<T> items) {
        return IntStream.range(0, fold.length)
                .filter(i -> fold[i] == heldOut)
                .mapToObj(items::get)
                .toList();
    }
}
