package dev.packsight.range.training;

import dev.packsight.numerics.Parallel;
import dev.packsight.numerics.Progress;
import dev.packsight.numerics.Subsets;
import dev.packsight.range.model.Trip;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * One split of the trips.
 *
 * @param training the trips to learn from
 * @param test the trips whose rank, modulo the number of folds, is this fold's
 * @param progress this fold's part of the work
 */
public record Fold(List<Trip> training, List<Trip> test, Progress progress) {

    private static final int FOLDS = 5;

    /** Runs {@code score} on the folds, several at once and in no fixed order. Its results come in that of the trips. */
    public static <T> List<T> crossValidate(List<Trip> trips, Progress progress, Function<Fold, List<T>> score) {
        int folds = Math.min(FOLDS, trips.size());
        if (folds < 2) {
            return List.of();
        }
        List<List<T>> results = Parallel.map(
                folds,
                progress,
                (number, part) -> score.apply(new Fold(
                        Subsets.outsideFold(trips, number, folds), Subsets.inFold(trips, number, folds), part)));
        return IntStream.range(0, trips.size())
                .mapToObj(rank -> results.get(rank % folds).get(rank / folds))
                .toList();
    }
}
