package dev.packsight.fade.law;

/**
 * {@link Filter} run backwards, by the chain rule. Each field is the slope of a battery's log-likelihood over the
 * filter's field of that name, as of the point that has been reached.
 */
final class FilterSlopes {

    /** What a prediction started from. */
    record Before(
            double rate,
            double swing,
            double rateVar,
            double swingVar,
            double levelRate,
            double levelSwing,
            double rateSwing) {
        Before(Filter filter) {
            this(
                    filter.rate,
                    filter.swing,
                    filter.rateVar,
                    filter.swingVar,
                    filter.levelRate,
                    filter.levelSwing,
                    filter.rateSwing);
        }
    }

    /** What an update worked with. */
    record Update(double withLevel, double withRate, double withSwing, double precision, double pull) {
        Update(Filter filter) {
            this(filter.withLevel, filter.withRate, filter.withSwing, filter.precision, filter.pull);
        }
    }

    double level;
    double rate;

    private final Filter end;
    private final double surprise;
    private double swing;
    private double levelVar;
    private double rateVar;
    private double swingVar;
    private double levelRate;
    private double levelSwing;
    private double rateSwing;
    private double rateDrift;
    private double levelDrift;
    private double steadySwingVar;
    private double noiseVar;

    FilterSlopes(Filter end) {
        this.end = end;
        this.surprise = -0.5 * (Filter.FREEDOM + end.readings) / (Filter.FREEDOM + end.surprise);
    }

    void undoUpdate(Update at, double count) {
        double ofLevel = 2 * levelVar * at.withLevel + levelRate * at.withRate + levelSwing * at.withSwing;
        double ofRate = levelRate * at.withLevel + 2 * rateVar * at.withRate + rateSwing * at.withSwing;
        double ofSwing = levelSwing * at.withLevel + rateSwing * at.withRate + 2 * swingVar * at.withSwing;
        double shrunk = (ofLevel * at.withLevel + ofRate * at.withRate + ofSwing * at.withSwing) / 2;
        double pull = level * at.withLevel + rate * at.withRate + swing * at.withSwing;
        double innovation = pull * at.precision + 2 * surprise * at.pull;
        double variance = (shrunk * at.precision - pull * at.pull - 0.5) * at.precision - surprise * at.pull * at.pull;
        double withLevel = level * at.pull - ofLevel * at.precision + variance;
        double withRate = rate * at.pull - ofRate * at.precision;
        double withSwing = swing * at.pull - ofSwing * at.precision + variance;
        noiseVar += variance / count;
        levelVar += withLevel;
        levelRate += withRate;
        levelSwing += withLevel + withSwing;
        rateSwing += withRate;
        swingVar += withSwing;
        level -= innovation;
        swing -= innovation;
    }

    /** The slope over a change of the trapped loss. */
    double ofTrap(double change) {
        return Filter.TRAPPED_VARIANCE * Math.signum(change) * levelVar - level;
    }

    /** The slope over a prediction's loss. */
    double ofLoss(Before at, double loss, double kept) {
        double drifted = at.rateVar + end.rateDrift * loss;
        return levelVar * (loss * (at.rateVar + drifted) - 2 * at.levelRate + end.levelDrift)
                - level * at.rate
                - levelRate * drifted
                - levelSwing * kept * at.rateSwing
                + rateVar * end.rateDrift;
    }

    /** The slope over the share of the swing that a prediction kept. */
    double ofKept(Before at, double loss, double kept) {
        return swing * at.swing
                + levelSwing * (at.levelSwing - loss * at.rateSwing)
                + rateSwing * at.rateSwing
                + swingVar * 2 * kept * (at.swingVar - end.steadySwingVar);
    }

    void undoPredict(double loss, double kept) {
        levelDrift += levelVar * loss;
        rateDrift += loss * (rateVar + loss * (levelVar * loss / 3 - levelRate / 2));
        steadySwingVar += swingVar * (1 - kept * kept);
        rate -= level * loss;
        swing *= kept;
        rateVar += loss * (levelVar * loss - levelRate);
        levelRate -= 2 * loss * levelVar;
        rateSwing = kept * (rateSwing - loss * levelSwing);
        levelSwing *= kept;
        swingVar *= kept * kept;
    }

    /** Once all steps are undone, adds the slopes over the parameters that the filter was made from. */
    void addTo(double[] slopes, Wear wear) {
        slopes[Parameter.INITIAL.index()] += level;
        addForSd(slopes, wear, Parameter.INITIAL_SD, levelVar);
        addForSd(slopes, wear, Parameter.RATE_SD, rateVar);
        addForSd(slopes, wear, Parameter.RATE_DRIFT, rateDrift);
        addForSd(slopes, wear, Parameter.LEVEL_DRIFT, levelDrift);
        addForSd(slopes, wear, Parameter.SWING_SD, swingVar + steadySwingVar);
        addForSd(slopes, wear, Parameter.NOISE_SD, noiseVar);
    }

    private static void addForSd(double[] slopes, Wear wear, Parameter sd, double overVariance) {
        slopes[sd.index()] += 2 * wear.get(sd) * overVariance;
    }
}
