package dev.packsight.fade.law;

import java.util.List;

/**
 * The fleet's parameters in the default law, in the order of an artifact's draws. Each has the median of its prior and
 * the standard deviation of its logarithm: the priors are log-normal, so no stress can come out as a benefit.
 */
enum Parameter {
    CALENDAR_LOSS("calendarLossPercent", 3, 0.8),
    CYCLING_LOSS("cyclingLossPercent", 5, 1),
    CALENDAR_EXPONENT("calendarExponent", 0.6, 0.25),
    CYCLING_EXPONENT("cyclingExponent", 0.65, 0.3),
    CALENDAR_ENERGY("calendarActivationJPerMol", 25_000, 0.4),
    CYCLING_ENERGY("cyclingActivationJPerMol", 20_000, 0.8),
    CALENDAR_SOC("calendarSocSlope", 1, 0.5),
    CYCLING_SOC("cyclingSocSlope", 0.37, 0.7),
    CHARGE_RATE("chargeRateSlope", 0.2, 0.8),
    DISCHARGE_RATE("dischargeRateSlope", 0.15, 0.8),
    DEPTH_EXPONENT("depthExponent", 0.3, 0.8),
    /** The ceiling keeps a flat start from passing for a runaway knee. */
    KNEE("kneePerPercent", 0.005, 1.3, 0.15),
    TRAPPED_LOSS("trappedLossPercent", 2, 1),
    TRAPPED_DAYS("trappedDays", 60, 0.7),
    TRAPPED_SOC_WIDTH("trappedSocWidth", 0.3, 0.4),
    INITIAL("initialSohPercent", 100, 0.04),
    INITIAL_SD("initialSdPercent", 1, 1),
    RATE_SD("batteryRateSd", 0.2, 0.6),
    RATE_DRIFT("rateDriftSd", 0.04, 0.8),
    LEVEL_DRIFT("levelDriftSd", 0.1, 0.8),
    SWING_SD("swingSdPercent", 0.3, 1),
    /** A swing that lasted for years would pose as the drift of the level, which gives the posterior two modes. */
    SWING_DAYS("swingDays", 80, 1, 240),
    NOISE_SD("noiseSdPercent", 0.3, 1),
    HEAD_START("unknownAgeDays", 180, 1);

    static final List<Parameter> ALL = List.of(values());

    private static final double MOST_CYCLING_EXPONENT = 1.2;

    final String label;
    final double median;
    final double sd;

    private final double ceiling;

    Parameter(String label, double median, double sd) {
        this(label, median, sd, Double.POSITIVE_INFINITY);
    }

    /** With a ceiling the value is 1/(1/x + 1/ceiling) for a log-normal x. */
    Parameter(String label, double median, double sd, double ceiling) {
        this.ceiling = ceiling;
        this.label = label;
        this.median = median;
        this.sd = sd;
    }

    @SuppressWarnings("EnumOrdinal")
    int index() {
        return ordinal();
    }

    /**
     * The prior of the cycling exponent is cut off. Otherwise either term could pose as a fleet's late fall, which
     * gives the posterior two modes.
     */
    static boolean allows(double[] draw) {
        return CYCLING_EXPONENT.in(draw) <= MOST_CYCLING_EXPONENT;
    }

    double in(double[] draw) {
        return draw[index()];
    }

    /** The value that lies this many standard deviations from the prior's median. */
    double at(double deviate) {
        return capped(median * Math.exp(sd * deviate));
    }

    double capped(double value) {
        return value / (1 + value / ceiling);
    }

    double deviateOf(double value) {
        return Math.log(value / (1 - value / ceiling) / median) / sd;
    }
}
