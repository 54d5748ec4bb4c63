package dev.packsight.fade.shape;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.PowellOptimizer;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Fits the prior of cells to studies by expectation-maximisation. Each study's population is sampled under the prior so
 * far, and the prior then becomes the one under which those populations are likeliest.
 */
public final class PriorFit {

    private static final int ROUNDS = 3;

    /** Published records are scaled to their first reading, so they cannot tell how far new cells lie from their rating. */
    private static final double INITIAL_SD_BETWEEN_TYPES = 3;

    /** The studies all wear cells out in about a thousand cycles, which says little of the next type's pace. */
    private static final double RATE_SD_BETWEEN_TYPES = 2;

    /** A straight fade, with wide doubt about everything. */
    private static final ShapePrior START = new ShapePrior(
            -1,
            0,
            0,
            new Spread(INITIAL_SD_BETWEEN_TYPES, RATE_SD_BETWEEN_TYPES, 0.5, 0.5),
            new Spread(0.5, 0.3, 0.2, 0.2),
            new Knees(0.3, 2.5, 0.8),
            new Noise(0.2, 0.2, 0),
            true);

    /** A study's cells, and the loss in points up to which they were followed. */
    public record Study(List<CapacitySeries> cells, double lossPoints) {}

    private record Learned(Population population, int size) {}

    private PriorFit() {}

    public static ShapePrior of(List<Study> studies) {
        ShapePrior prior = START;
        for (int round = 0; round < ROUNDS; round++) {
            ShapePrior before = prior;
            prior = likeliest(
                    before,
                    studies.stream()
                            .map(study -> new Learned(
                                    PopulationFit.quickly(before, study.cells(), 0),
                                    FadeCurve.bandOf(study.lossPoints()) + 2))
                            .toList());
        }
        return prior;
    }

    private static ShapePrior likeliest(ShapePrior before, List<Learned> all) {
        Spread within = before.withinType()
                .scaled(least(
                        Spread.PARTS,
                        factors -> all.stream()
                                .mapToDouble(study -> misfit(
                                        before.withinType().scaled(factors),
                                        study.population().covariance(),
                                        study.size()))
                                .sum()));
        List<Knees> draws = all.stream()
                .flatMap(study -> study.population().knees().stream())
                .toList();
        Knees knees = new Knees(
                StatUtils.geometricMean(
                        draws.stream().mapToDouble(Knees::hazard).toArray()),
                StatUtils.geometricMean(draws.stream().mapToDouble(Knees::power).toArray()),
                StatUtils.mean(draws.stream().mapToDouble(Knees::strength).toArray()));
        Noise noise = Noise.geometricMean(
                all.stream().map(study -> study.population().noise()).toList());
        Function<double[], ShapePrior> moved = by -> new ShapePrior(
                before.logWear() + by[0],
                before.tilt() + by[1],
                before.curvature() + by[2],
                before.betweenTypes().scaled(new double[] {0, 0, by[3], by[4]}),
                within,
                knees,
                noise,
                true);
        return moved.apply(least(
                5,
                by -> all.stream()
                        .mapToDouble(study -> misfitOfMean(moved.apply(by), study))
                        .sum()));
    }

    private static double misfitOfMean(ShapePrior prior, Learned study) {
        double[][] scatter = Matrices.copy(study.population().meanCovariance());
        Matrices.addOuter(scatter, 1, Matrices.plus(study.population().mean(), -1, prior.mean()));
        return misfit(prior.betweenTypes(), scatter, study.size());
    }

    /** ln |C| + trace(C⁻¹·S) over the first elements: twice the negative normal log-likelihood of a scatter S. */
    private static double misfit(Spread spread, double[][] scatter, int size) {
        Cholesky covariance = new Cholesky(spread.covariance(), size);
        return 2 * covariance.logRoot()
                + IntStream.range(0, size)
                        .mapToDouble(i -> covariance.solve(scatter[i])[i])
                        .sum();
    }

    private static double[] least(int dimensions, ToDoubleFunction<double[]> cost) {
        return new PowellOptimizer(1e-8, 1e-8)
                .optimize(
                        new MaxEval(100_000),
                        new ObjectiveFunction(cost::applyAsDouble),
                        GoalType.MINIMIZE,
                        new InitialGuess(new double[dimensions]))
                .getPoint();
    }
}
