package dev.packsight.fade.shape;

import dev.packsight.numerics.NormalEquations;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The shape and the noise that explain a battery's readings best, found by Gauss-Newton steps. About that shape the
 * readings are taken as linear in it (Laplace's approximation), which makes their likelihood normal.
 */
final class CurveFit {

    private static final int MOST_STEPS = 25;
    private static final double SMALL_STEP = 0.01;

    /** The factors by which the noise is searched, with the shape fitted again after each. */
    private static final double[] NOISE_STEPS = {2, 1.4, 1.15};

    private static final int MOST_NOISE_MOVES = 8;

    final CapacitySeries series;
    final double lossBefore;

    private final double[] priorMean;
    private final double[][] priorPrecision;
    private final Noise usualNoise;
    private final double swingDays;
    private final Noise.Lag[][] lags;

    private double[] shape;
    private Noise noise;
    private Cholesky readings;

    /** The draws of a forecast all ask about the same day in turn. */
    private volatile @Nullable Kriging latest;

    /** The error of a check-up on a day is normal: its mean is the weights times the readings' residuals. */
    record Kriging(double day, double[] weights, double sd) {}

    CurveFit(CapacitySeries all, Population population) {
        series = population.prior().laboratory() ? all.fromPeak() : all;
        lossBefore = all.lossBefore(population.mean()[0]);
        swingDays = population.prior().swingDays(series);
        priorMean = population.mean();
        priorPrecision = new Cholesky(population.totalCovariance()).inverse();
        usualNoise = population.noise();
        double[] days = series.days();
        lags = IntStream.range(0, days.length)
                .mapToObj(i -> Arrays.stream(days, 0, i + 1)
                        .mapToObj(day -> Noise.Lag.of(days[i] - day, swingDays))
                        .toArray(Noise.Lag[]::new))
                .toArray(Noise.Lag[][]::new);
        noise = usualNoise;
        readings = noise.covariance(series, lags);
        shape = priorMean;
        if (series.size() > 0) {
            start();
            fitShape();
            for (double factor : NOISE_STEPS) {
                fitNoise(factor);
                fitShape();
            }
        }
    }

    Noise noise() {
        return noise;
    }

    /** With the readings' covariance C, and k between them and the day: the weights C⁻¹·k, and the variance k₀ − kᵀ·C⁻¹·k. */
    Kriging krigingOn(double day) {
        Kriging known = latest;
        if (known == null || known.day() != day) {
            double[] shared = Arrays.stream(series.days())
                    .map(other -> noise.shared(Noise.Lag.of(day - other, swingDays), series.commonVariance()))
                    .toArray();
            double[] weights = readings.solve(shared);
            double own = series.size() == 0
                    ? noise.whiteSd() * noise.whiteSd()
                    : noise.ownVariance(series, series.size() - 1);
            double left = noise.shared(Noise.Lag.of(0, swingDays), series.commonVariance())
                    - NormalEquations.dot(weights, shared);
            known = new Kriging(day, weights, Math.sqrt(own + Math.max(0, left)));
            latest = known;
        }
        return known;
    }

    double[] shape() {
        return shape;
    }

    /** The logarithm of the noise's prior density, which belongs to the evidence for a population. */
    double noiseLogPrior() {
        return noise.logPrior(usualNoise);
    }

    /** What a curve has lost after this much wear since day zero. */
    double lossAfter(FadeCurve curve, double wear) {
        return curve.lossAt(curve.wearAt(lossBefore) + wear);
    }

    double lastWear() {
        return series.size() == 0 ? 0 : series.wear()[series.size() - 1];
    }

    Likelihood likelihood() {
        return likelihood(readings);
    }

    /** With the residuals r and the slopes H at the present shape s, the readings say that H·x ≈ r + H·s. */
    private Likelihood likelihood(Cholesky covariance) {
        FadeCurve curve = new FadeCurve(shape);
        int size = FadeCurve.bandOf(lossAfter(curve, lastWear())) + 2;
        double[][] columns = new double[size][series.size()];
        double[] targets = residuals(shape);
        for (int i = 0; i < targets.length; i++) {
            double[] slopes = curve.gradient(lossBefore, lossAfter(curve, series.wear()[i]));
            targets[i] += NormalEquations.dot(slopes, shape);
            for (int k = 0; k < size; k++) {
                columns[k][i] = slopes[k];
            }
        }
        Arrays.setAll(columns, k -> covariance.whiten(columns[k]));
        double[] white = covariance.whiten(targets);
        return new Likelihood(
                Arrays.stream(columns)
                        .map(column -> Matrices.times(columns, column))
                        .toArray(double[][]::new),
                Matrices.times(columns, white),
                -NormalEquations.dot(white, white) / 2 - covariance.logRoot());
    }

    /** From the type's mean shape, made as much faster or slower as suits the readings best. */
    private void start() {
        double least = misfit(shape);
        for (int logFactor = -7; logFactor <= 4; logFactor++) {
            double[] trial = priorMean.clone();
            for (int i = 1; i < trial.length; i++) {
                trial[i] += logFactor;
            }
            double misfit = misfit(trial);
            if (misfit < least) {
                least = misfit;
                shape = trial;
            }
        }
    }

    private void fitShape() {
        for (int step = 0; step < MOST_STEPS; step++) {
            Likelihood here = likelihood().padded();
            double[] best = Matrices.plus(
                    priorMean,
                    1,
                    new Cholesky(Matrices.plus(priorPrecision, 1, here.precision())).solve(here.slopeAt(priorMean)));
            double[] move = Matrices.plus(best, -1, shape);
            double longest =
                    Arrays.stream(move, 1, move.length).map(Math::abs).max().orElseThrow();
            double length = Math.max(longest, Math.abs(move[0]));
            double before = misfit(shape);
            double share = Math.min(1, 1 / longest);
            while (share * length > SMALL_STEP && !(misfit(Matrices.plus(shape, share, move)) < before)) {
                share /= 2;
            }
            if (!(share * length > SMALL_STEP)) {
                return;
            }
            shape = Matrices.plus(shape, share, move);
        }
    }

    /** Climbs the evidence, in which the shape is integrated out, so that a flexible curve does not hide the noise. */
    private void fitNoise(double factor) {
        double best = logEvidence(noise);
        for (double[] move : new double[][] {
            {factor, 1, 1}, {1, factor, 1}, {1, 1, factor}, {1 / factor, 1, 1}, {1, 1 / factor, 1}, {1, 1, 1 / factor}
        }) {
            for (int i = 0; i < MOST_NOISE_MOVES; i++) {
                Noise trial = noise.times(move);
                double evidence = logEvidence(trial);
                if (!(evidence > best)) {
                    break;
                }
                best = evidence;
                noise = trial;
            }
        }
        readings = noise.covariance(series, lags);
    }

    private double logEvidence(Noise trial) {
        Likelihood likelihood = likelihood(trial.covariance(series, lags)).padded();
        Cholesky posterior = new Cholesky(Matrices.plus(priorPrecision, 1, likelihood.precision()));
        double[] white = posterior.whiten(likelihood.slopeAt(priorMean));
        return likelihood.logAt(priorMean)
                + NormalEquations.dot(white, white) / 2
                - posterior.logRoot()
                + trial.logPrior(usualNoise);
    }

    /** Twice the negative log posterior, less a constant. */
    private double misfit(double[] trial) {
        double[] white = readings.whiten(residuals(trial));
        double[] deviation = Matrices.plus(trial, -1, priorMean);
        return NormalEquations.dot(white, white)
                + NormalEquations.dot(deviation, Matrices.times(priorPrecision, deviation));
    }

    private double[] residuals(double[] trial) {
        FadeCurve curve = new FadeCurve(trial);
        double[] residuals = new double[series.size()];
        Arrays.setAll(residuals, i -> series.sohPercent()[i] - trial[0] + lossAfter(curve, series.wear()[i]));
        return residuals;
    }
}
