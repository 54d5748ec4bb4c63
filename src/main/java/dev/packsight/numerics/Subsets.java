package dev.packsight.numerics;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Parts of a list that are chosen by rank, so that the same list always gives the same part. */
public final class Subsets {

    private Subsets() {}

    /** At most so many items, evenly spaced from the first on. */
    public static <T> List<T> evenly(List<T> items, int most) {
        return ranks(items.size(), most).mapToObj(items::get).toList();
    }

    public static int[] evenly(int[] items, int most) {
        return ranks(items.length, most).map(rank -> items[rank]).toArray();
    }

    /** All items, in an order whose first so many are spread evenly over the list. */
    public static <T> List<T> spreadFirst(List<T> items, int most) {
        int stride = Math.max(1, (items.size() + most - 1) / most);
        return IntStream.range(0, items.size())
                .boxed()
                .sorted(Comparator.comparingInt(rank -> rank % stride))
                .map(items::get)
                .toList();
    }

    /** The items of one fold, when they are dealt to the folds in turn. */
    public static <T> List<T> inFold(List<T> items, int fold, int folds) {
        return where(items, rank -> rank % folds == fold);
    }

    public static <T> List<T> outsideFold(List<T> items, int fold, int folds) {
        return where(items, rank -> rank % folds != fold);
    }

    private static <T> List<T> where(List<T> items, IntPredicate rank) {
        return IntStream.range(0, items.size())
                .filter(rank)
                .mapToObj(items::get)
                .toList();
    }

    private static IntStream ranks(int size, int most) {
        int count = Math.min(most, size);
        return IntStream.range(0, count).map(i -> (int) ((long) i * size / count));
    }
}
