package dev.packsight.fade.shape;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import org.apiguardian.api.API;

/**
 * What is known of a type before any of its batteries is.
 *
 * @param logWear the logarithm of the wear in which a usual battery without a knee loses ten points
 * @param tilt the slope of its shape over ln(1 + loss); above zero its fade slows down
 * @param curvature the same over the square
 * @param betweenTypes how the mean shapes of types differ
 * @param withinType how the batteries of a type usually differ
 * @param knees the median of how a type's knees are spread
 * @param noise the usual noise of a reading
 * @param laboratory whether it is of cells on a cycler, whose readings swing with rests and not with seasons
 */
@API(status = INTERNAL)
public record ShapePrior(
        double logWear,
        double tilt,
        double curvature,
        Spread betweenTypes,
        Spread withinType,
        Knees knees,
        Noise noise,
        boolean laboratory) {

    /** Fitted to seven published studies of cells by ShapePriorEvaluation. */
    public static final ShapePrior CELLS = new ShapePrior(
            -2.47,
            -0.16,
            0.09,
            new Spread(3, 2, 0.74, 0.39),
            new Spread(0.45, 0.3, 0.15, 0.58),
            new Knees(0.155, 2.83, 0.65),
            new Noise(0.084, 0.079, 0),
            true);

    /**
     * From field figures: a usual car loses about 2.3 points a year at first (Geotab, over 22,700 vehicles), its fade
     * slows down, few have a knee, and its readings swing with the seasons.
     */
    public static final ShapePrior VEHICLES = new ShapePrior(
            -0.4,
            0.4,
            0,
            new Spread(2, 0.55, 0.2, 0.12),
            new Spread(0.8, 0.3, 0.07, 0.12),
            new Knees(0.15, 2.5, 0.7),
            new Noise(0.4, 0.8, 1.2),
            false);

    /** The loss, in points, that the law of stress takes one unit of wear to reach. */
    public static final double UNIT_LOSS_POINTS = 10;

    /** How far types differ in the logarithms of their knees' hazard and power, and in the knees' mean strength. */
    static final double HAZARD_LOG_SD = 1.2;

    static final double POWER_LOG_SD = 0.35;
    static final double STRENGTH_SD = 0.15;

    private static final double SWING_DAYS = 60;
    private static final double SWING_SHARE_OF_RECORD = 0.05;

    /** Under a law that was fitted to the type, a usual battery takes one unit of wear to lose ten points. */
    public ShapePrior underFittedLaw() {
        return new ShapePrior(0, tilt, curvature, betweenTypes, withinType, knees, noise, laboratory);
    }

    double[] mean() {
        double[] shape = new double[FadeCurve.SIZE];
        shape[0] = 100;
        for (int band = 0; band < FadeCurve.BANDS; band++) {
            shape[band + 1] = (tilt + curvature * Spread.position(band)) * Spread.position(band);
        }
        double offset = logWear - Math.log(new FadeCurve(shape).wearAt(UNIT_LOSS_POINTS));
        Arrays.setAll(shape, i -> i == 0 ? shape[0] : shape[i] + offset);
        return shape;
    }

    /** The knees of a type that lies so many standard deviations from the median in hazard and in power. */
    Knees kneesAt(double hazardDeviate, double powerDeviate, double strength) {
        return new Knees(
                knees.hazard() * Math.exp(HAZARD_LOG_SD * hazardDeviate),
                knees.power() * Math.exp(POWER_LOG_SD * powerDeviate),
                strength);
    }

    /** The time scale of the readings' swing, in days. */
    double swingDays(CapacitySeries series) {
        return laboratory && series.size() > 0
                ? Math.max(1e-3, SWING_SHARE_OF_RECORD * series.days()[series.size() - 1])
                : SWING_DAYS;
    }
}
