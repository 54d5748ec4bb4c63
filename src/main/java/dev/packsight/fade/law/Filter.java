package dev.packsight.fade.law;

/**
 * A Kalman filter over all that is one battery's own: its lasting capacity (level), its rate of fade relative to the
 * fleet's law, and a swing that passes. It integrates them out of the likelihood, and updates a forecast with a new
 * reading. All of a battery's variances share an inverse-gamma factor, which is integrated out too, so an erratic
 * battery gets wide intervals and little say in the fleet's law.
 */
final class Filter {
    /** The degrees of freedom of the variance factor. */
    static final double FREEDOM = 8;

    /** The variance that each point of trapped loss adds. */
    static final double TRAPPED_VARIANCE = 0.3;

    /** No reading is taken as more exact than 0.03 points. */
    private static final double LEAST_VARIANCE = 1e-3;

    double level;
    double rate = 1;
    double swing;
    double levelVar;
    double rateVar;
    double swingVar;
    double levelRate;
    double levelSwing;
    double rateSwing;
    int readings;

    /** The sum of the squares of the standardised innovations. */
    double surprise;

    /** The mean and variance of the quantity that was pinned, given the readings since as well. */
    double pinnedMean;

    double pinnedVar;

    /** Of the last reading: the states' covariances with it, one over its variance, and its innovation times that. */
    double withLevel;

    double withRate;
    double withSwing;
    double precision;
    double pull;

    final double rateDrift;
    final double levelDrift;
    final double steadySwingVar;
    private final double noiseVar;
    private double determinant = 1;
    private double logDeterminant;
    private boolean pinned;
    private double pinnedLevel;
    private double pinnedRate;
    private double pinnedSwing;

    Filter(Wear wear) {
        level = wear.get(Parameter.INITIAL);
        levelVar = square(wear.get(Parameter.INITIAL_SD));
        rateVar = square(wear.get(Parameter.RATE_SD));
        rateDrift = square(wear.get(Parameter.RATE_DRIFT));
        levelDrift = square(wear.get(Parameter.LEVEL_DRIFT));
        steadySwingVar = square(wear.get(Parameter.SWING_SD));
        noiseVar = square(wear.get(Parameter.NOISE_SD));
        swingVar = steadySwingVar;
    }

    /** Goes on until the law has lost this much, and this share of the swing is left. Level and rate drift with loss. */
    void predict(double loss, double kept) {
        level -= loss * rate;
        swing *= kept;
        levelVar += loss * (loss * rateVar - 2 * levelRate + levelDrift + rateDrift * loss * loss / 3);
        levelRate -= loss * (rateVar + rateDrift * loss / 2);
        levelSwing = kept * (levelSwing - loss * rateSwing);
        rateVar += rateDrift * loss;
        rateSwing *= kept;
        swingVar = steadySwingVar + kept * kept * (swingVar - steadySwingVar);
        pinnedLevel -= loss * pinnedRate;
        pinnedSwing *= kept;
    }

    /** A change of the trapped loss, which is known only roughly. */
    void trap(double change) {
        level -= change;
        levelVar += TRAPPED_VARIANCE * Math.abs(change);
    }

    /** Takes in the step's reading, if it has one: reading = level + swing  + noise. */
    void update(Life life, int step) {
        double innovation = life.sohPercent()[step] - level - swing;
        if (Double.isNaN(life.sohPercent()[step])) {
            return;
        }
        withLevel = levelVar + levelSwing;
        withRate = levelRate + rateSwing;
        withSwing = levelSwing + swingVar;
        double variance =
                withLevel + withSwing + LEAST_VARIANCE + noiseVar / life.counts()[step] + life.variances()[step];
        precision = 1 / variance;
        if (pinned) {
            double withPinned = pinnedLevel + pinnedSwing;
            double gain = withPinned * precision;
            pinnedMean += gain * innovation;
            pinnedVar -= gain * withPinned;
            pinnedLevel -= gain * withLevel;
            pinnedRate -= gain * withRate;
            pinnedSwing -= gain * withSwing;
        }
        pull = innovation * precision;
        level += withLevel * pull;
        rate += withRate * pull;
        swing += withSwing * pull;
        levelVar -= withLevel * withLevel * precision;
        levelRate -= withLevel * withRate * precision;
        levelSwing -= withLevel * withSwing * precision;
        rateVar -= withRate * withRate * precision;
        rateSwing -= withRate * withSwing * precision;
        swingVar -= withSwing * withSwing * precision;
        surprise += innovation * pull;
        determinant *= variance;
        // One logarithm serves sixteen readings.
        if (++readings % 16 == 0) {
            logDeterminant += Math.log(determinant);
            determinant = 1;
        }
    }

    /** Starts to smooth the present level, with or without its swing (a fixed-point smoother). */
    void pin(boolean withSwing) {
        double share = withSwing ? 1 : 0;
        pinned = true;
        pinnedMean = level + share * swing;
        pinnedLevel = levelVar + share * levelSwing;
        pinnedRate = levelRate + share * rateSwing;
        pinnedSwing = levelSwing + share * swingVar;
        pinnedVar = pinnedLevel + share * pinnedSwing;
    }

    /** The multivariate Student density of the readings so far, less a term that depends on their number alone. */
    double logLikelihood() {
        return -0.5 * (logDeterminant + Math.log(determinant) + (FREEDOM + readings) * Math.log1p(surprise / FREEDOM));
    }

    double readingVar() {
        return noiseVar + LEAST_VARIANCE;
    }

    static double square(double x) {
        return x * x;
    }
}
