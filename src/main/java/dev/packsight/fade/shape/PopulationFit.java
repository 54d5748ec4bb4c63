package dev.packsight.fade.shape;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.fade.mcmc.Convergence;
import dev.packsight.fade.mcmc.Streams;
import dev.packsight.numerics.Estimate;
import dev.packsight.numerics.NormalEquations;
import dev.packsight.numerics.Parallel;
import dev.packsight.numerics.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apiguardian.api.API;

/**
 * A type's population, learned from its batteries by MCMC. A battery that is still alive tells of the bands that it has
 * been through, and that no knee began in them.
 *
 * @param summaries what the chains say of the figures that forecasts rest on; empty if they were not compared
 */
@API(status = INTERNAL)
public record PopulationFit(Population population, List<Summary> summaries) {

    /** The chains aim for these. Only means and covariances of the draws are kept, which need fewer samples than a tail does. */
    private static final double AIMED_R_HAT = 1.05;

    private static final double AIMED_SAMPLES = 100;

    /** Short of that aim, they still count as converged under the classic limit of Gelman and Rubin. */
    private static final double MOST_R_HAT = 1.1;

    /** Short chains come first, after each of which the batteries' curves and noise are fitted again. */
    private static final int PILOTS = 3;

    private static final int WARM_UP = 30;
    private static final int PILOT_SWEEPS = 30;
    private static final int ROUND_SWEEPS = 150;
    private static final int MOST_SWEEPS = 600;
    private static final int MOST_SWEEPS_IF_APART = 4800;

    /** The loss, in points, at which the chains are compared. */
    private static final double COMPARED_LOSS = 15;

    /** One figure of the population. */
    public record Summary(String name, Estimate posterior, Convergence convergence) {}

    /** From several chains, which go on until they agree. */
    public static PopulationFit converging(
            ShapePrior prior, List<CapacitySeries> batteries, int chainCount, long seed, Progress progress) {
        Population pilot = pilot(prior, batteries, seed, progress.part(0, 0.3));
        List<CurveFit> fits = fit(batteries, pilot);
        List<PopulationChain> chains = IntStream.range(0, chainCount)
                .mapToObj(chain -> warmChain(fits, pilot, Streams.of(seed, chain)))
                .toList();
        List<List<PopulationChain.Draw>> draws = chains.stream()
                .<List<PopulationChain.Draw>>map(chain -> new ArrayList<>())
                .toList();
        PopulationFit fit;
        do {
            int sweeps = Math.max(ROUND_SWEEPS, draws.get(0).size());
            Parallel.map(
                    chainCount,
                    progress.part(0.6, 0.6),
                    (chain, part) -> draws.get(chain).addAll(sample(chains.get(chain), sweeps, part)));
            fit = new PopulationFit(
                    population(prior, draws.stream().flatMap(List::stream).toList(), fits), summaries(draws));
        } while (!fit.isPrecise() && draws.get(0).size() < (fit.converged() ? MOST_SWEEPS : MOST_SWEEPS_IF_APART));
        return fit;
    }

    /** From one chain of a fixed length, which is quick enough for a request to wait for. */
    public static Population quickly(ShapePrior prior, List<CapacitySeries> batteries, long seed) {
        return refine(pilot(prior, batteries, seed, Progress.NONE), batteries, ROUND_SWEEPS, Streams.of(seed, 0));
    }

    public boolean converged() {
        return summaries.stream().allMatch(figure -> figure.convergence().rHat() < MOST_R_HAT);
    }

    private boolean isPrecise() {
        return summaries.stream()
                .map(Summary::convergence)
                .allMatch(chains -> chains.rHat() < AIMED_R_HAT && chains.bulkSamples() > AIMED_SAMPLES);
    }

    private static Population pilot(ShapePrior prior, List<CapacitySeries> batteries, long seed, Progress progress) {
        Population population = Population.of(prior);
        for (int pilot = 0; pilot < PILOTS; pilot++) {
            population = refine(population, batteries, PILOT_SWEEPS, Streams.of(seed, -1 - pilot));
            progress.report((pilot + 1.0) / PILOTS);
        }
        return population;
    }

    private static Population refine(
            Population before, List<CapacitySeries> batteries, int sweeps, UniformRandomProvider random) {
        List<CurveFit> fits = fit(batteries, before);
        return population(before.prior(), sample(warmChain(fits, before, random), sweeps, Progress.NONE), fits);
    }

    private static List<CurveFit> fit(List<CapacitySeries> batteries, Population population) {
        return batteries.stream()
                .map(series -> new CurveFit(series, population))
                .toList();
    }

    private static PopulationChain warmChain(List<CurveFit> fits, Population guess, UniformRandomProvider random) {
        double[] start = fits.isEmpty() ? guess.mean() : new double[FadeCurve.SIZE];
        fits.forEach(fit -> Matrices.add(start, 1.0 / fits.size(), fit.shape()));
        PopulationChain chain = new PopulationChain(
                guess.prior(), fits.stream().map(CurveFit::likelihood).toList(), start, random);
        sample(chain, WARM_UP, Progress.NONE);
        return chain;
    }

    private static List<PopulationChain.Draw> sample(PopulationChain chain, int sweeps, Progress progress) {
        List<PopulationChain.Draw> draws = new ArrayList<>();
        for (int sweep = 0; sweep < sweeps; sweep++) {
            draws.add(chain.sweep());
            progress.report((sweep + 1.0) / sweeps);
        }
        return draws;
    }

    private static Population population(ShapePrior prior, List<PopulationChain.Draw> draws, List<CurveFit> fits) {
        double weight = 1.0 / draws.size();
        double[] mean = new double[FadeCurve.SIZE];
        double[][] meanCovariance = new double[FadeCurve.SIZE][FadeCurve.SIZE];
        double[][] covariance = new double[FadeCurve.SIZE][FadeCurve.SIZE];
        draws.forEach(draw -> Matrices.add(mean, weight, draw.mean()));
        for (PopulationChain.Draw draw : draws) {
            Matrices.addOuter(meanCovariance, weight, Matrices.plus(draw.mean(), -1, mean));
            Matrices.add(covariance, weight, draw.covariance());
        }
        List<Knees> byHazard = draws.stream()
                .map(PopulationChain.Draw::knees)
                .sorted(Comparator.comparingDouble(Knees::hazard))
                .toList();
        List<Knees> knees = IntStream.range(0, Population.KNEE_DRAWS)
                .mapToObj(i -> byHazard.get((int) ((i + 0.5) * draws.size() / Population.KNEE_DRAWS)))
                .toList();
        Noise noise = Noise.geometricMean(
                Stream.concat(Stream.of(prior.noise()), fits.stream().map(CurveFit::noise))
                        .toList());
        return new Population(prior, mean, meanCovariance, covariance, knees, noise);
    }

    private static List<Summary> summaries(List<List<PopulationChain.Draw>> chains) {
        return List.of(
                summary("wearAt15Points", chains, draw -> usualCurve(draw).wearAt(COMPARED_LOSS)),
                summary("logLifeSd", chains, PopulationFit::logLifeSd),
                summary(
                        "lateOverEarlyRate",
                        chains,
                        draw -> usualCurve(draw).wearPerPointAt(COMPARED_LOSS / 3)
                                / usualCurve(draw).wearPerPointAt(COMPARED_LOSS)));
    }

    /** With its knees averaged in: the data cannot tell a knee that all have from a bend in the mean shape. */
    private static FadeCurve usualCurve(PopulationChain.Draw draw) {
        double[] shape = draw.mean().clone();
        double[] shares = draw.knees().onsetShares();
        for (int onset = 0; onset < shares.length; onset++) {
            Matrices.add(shape, shares[onset] * draw.knees().strength(), Knees.bend(onset));
        }
        return new FadeCurve(shape);
    }

    /** How the batteries' wear at the compared loss differs, to first order and without knees. */
    private static double logLifeSd(PopulationChain.Draw draw) {
        FadeCurve curve = new FadeCurve(draw.mean());
        double[] slopes = curve.gradient(0, COMPARED_LOSS);
        slopes[0] = 0;
        return Math.sqrt(NormalEquations.dot(slopes, Matrices.times(draw.covariance(), slopes)))
                / Arrays.stream(slopes).sum();
    }

    private static Summary summary(
            String name, List<List<PopulationChain.Draw>> chains, ToDoubleFunction<PopulationChain.Draw> figure) {
        double[][] values = chains.stream()
                .map(chain -> chain.stream().mapToDouble(figure).toArray())
                .toArray(double[][]::new);
        return new Summary(
                name,
                Estimate.ofDraws(
                        Arrays.stream(values).flatMapToDouble(Arrays::stream).toArray()),
                Convergence.of(values));
    }
}
