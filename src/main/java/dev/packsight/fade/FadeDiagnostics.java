package dev.packsight.fade;

import dev.packsight.fade.law.Fit;
import dev.packsight.fade.law.Scorecard;
import dev.packsight.fade.law.Trials;
import dev.packsight.fade.mcmc.Convergence;
import dev.packsight.fade.shape.PopulationFit;
import dev.packsight.numerics.Estimate;
import dev.packsight.numerics.Parallel;
import dev.packsight.numerics.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What a fit says of itself.
 *
 * @param converged whether every parameter of the law has an R-hat under 1.01 and over 400 effective samples, and every figure of the shapes one under 1.1
 * @param maxRHat the greatest rank-normalised split R-hat
 * @param minEffectiveSamples the least effective sample size, in bulk or tail
 * @param iterations how many each chain made after its warm-up
 * @param readings how many readings it learned from, after long series were averaged
 * @param intervalFactor 1, since intervals are no longer widened after training
 * @param shapes how the batteries' curves are spread; empty for the paper's method
 * @param refits how many fits the folds and splits took
 * @param unconvergedRefits how many of them still had chains apart at their limit, which makes their scores less exact
 * @param splits the paper's evaluations
 */
record FadeDiagnostics(
        boolean converged,
        double maxRHat,
        long minEffectiveSamples,
        int chains,
        int iterations,
        int batteries,
        int readings,
        double intervalFactor,
        List<Posterior> parameters,
        List<Posterior> shapes,
        int refits,
        long unconvergedRefits,
        List<Split> splits) {

    /** One parameter: the family of its prior, its posterior, and how well the chains know that. */
    record Posterior(
            String name,
            String family,
            Estimate posterior,
            double rHat,
            long effectiveSamples,
            long tailEffectiveSamples) {
        static Posterior of(String name, String family, Estimate posterior, Convergence chains) {
            return new Posterior(
                    name, family, posterior, chains.rHat(), (long) chains.bulkSamples(), (long) chains.tailSamples());
        }
    }

    /** The mean result of one kind of split, {@code random} or {@code sequential}. */
    record Split(String kind, int trainingPercent, int runs, Map<String, Double> metrics) {}

    private static final int[] SEQUENTIAL_PERCENTS = {85, 70, 55, 40};

    static FadeDiagnostics of(Trials trials, @Nullable PopulationFit shapes, int readings, List<Split> splits) {
        Fit fit = trials.fit();
        List<Posterior> parameters = new ArrayList<>();
        for (String name : trials.method().parameters()) {
            Convergence chains = fit.convergence().get(parameters.size());
            parameters.add(Posterior.of(name, trials.method().family(name), fit.estimate(parameters.size()), chains));
        }
        return new FadeDiagnostics(
                fit.converged() && (shapes == null || shapes.converged()),
                parameters.stream().mapToDouble(Posterior::rHat).max().orElseThrow(),
                parameters.stream()
                        .mapToLong(one -> Math.min(one.effectiveSamples(), one.tailEffectiveSamples()))
                        .min()
                        .orElseThrow(),
                Fit.CHAINS,
                fit.iterations(),
                trials.lives().size(),
                readings,
                1,
                parameters,
                shapes == null
                        ? List.of()
                        : shapes.summaries().stream()
                                .map(figure -> Posterior.of(
                                        figure.name(), "derived", figure.posterior(), figure.convergence()))
                                .toList(),
                trials.refits().size(),
                trials.refits().stream().filter(converged -> !converged).count(),
                splits);
    }

    static List<Split> splits(Trials trials, Progress progress) {
        List<Split> splits = new ArrayList<>(List.of(split("random", 85, trials.randomSplits(progress.part(0, 0.7)))));
        splits.addAll(Parallel.map(
                SEQUENTIAL_PERCENTS.length,
                progress.part(0.7, 1),
                (i, part) -> split(
                        "sequential",
                        SEQUENTIAL_PERCENTS[i],
                        List.of(trials.sequentialSplit(SEQUENTIAL_PERCENTS[i], part)))));
        return splits;
    }

    static Map<String, Double> metrics(Scorecard card, boolean withIntervals) {
        return Map.of(
                "meanErrorPercent",
                card.meanError(),
                "rSquared",
                card.rSquared(),
                "rmsdPercent",
                card.rmsdPercent(),
                "coveragePercent",
                withIntervals ? card.coveragePercent() : Double.NaN);
    }

    @Nullable
    String objection() {
        if (!converged
                && new Convergence(maxRHat, (double) minEffectiveSamples, (double) minEffectiveSamples).reached()) {
            return "The chains of the batteries' shapes have not converged: see diagnostics.shapes. Train again with another seed.";
        }
        return converged
                ? null
                : String.format(
                        Locale.ROOT,
                        "The chains have not converged: R-hat is up to %.3f (it must be under 1.01) and the least effective sample size is %d (it must be over 400). Train again with more options.iterations.",
                        maxRHat,
                        minEffectiveSamples);
    }

    private static Split split(String kind, int trainingPercent, List<Scorecard> cards) {
        Map<String, Double> means = new TreeMap<>();
        cards.forEach(card ->
                metrics(card, true).forEach((name, value) -> means.merge(name, value / cards.size(), Double::sum)));
        means.values().removeIf(value -> !Double.isFinite(value));
        return new Split(kind, trainingPercent, cards.size(), means);
    }
}
