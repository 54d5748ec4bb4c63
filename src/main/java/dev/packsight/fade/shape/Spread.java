package dev.packsight.fade.shape;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/**
 * How shapes differ, as the standard deviations of four independent parts. The last three are in the logarithm of the
 * wear that a point of loss takes.
 *
 * @param initialSd the state of health when new, in points
 * @param rateSd a factor on all bands alike: a longer or a shorter life
 * @param tiltSd a slope over ln(1 + loss): a fade that slows down or speeds up
 * @param wiggleSd the rest, which is alike in bands that lie close together
 */
@API(status = INTERNAL)
public record Spread(double initialSd, double rateSd, double tiltSd, double wiggleSd) {

    static final int PARTS = 4;

    /** The distance in ln(1 + loss) over which a wiggle's correlation falls to 1/e. */
    private static final double WIGGLE_LENGTH = 1.5;

    private static final double[] POSITIONS = IntStream.range(0, FadeCurve.BANDS)
            .mapToDouble(band -> Math.log1p(FadeCurve.middle(band)) - 2)
            .toArray();

    private static final double[][] WIGGLES = Arrays.stream(POSITIONS)
            .mapToObj(from -> Arrays.stream(POSITIONS)
                    .map(to -> Math.exp(-Math.abs(from - to) / WIGGLE_LENGTH))
                    .toArray())
            .toArray(double[][]::new);

    /** A band's place on the axis of the tilt, which is zero at about 6 points of loss. */
    static double position(int band) {
        return POSITIONS[band];
    }

    /** Each part times e to the power of its element. */
    Spread scaled(double[] logFactors) {
        return new Spread(
                initialSd * Math.exp(logFactors[0]),
                rateSd * Math.exp(logFactors[1]),
                tiltSd * Math.exp(logFactors[2]),
                wiggleSd * Math.exp(logFactors[3]));
    }

    double[][] covariance() {
        double[][] covariance = new double[FadeCurve.SIZE][FadeCurve.SIZE];
        covariance[0][0] = initialSd * initialSd;
        for (int i = 0; i < FadeCurve.BANDS; i++) {
            for (int j = 0; j < FadeCurve.BANDS; j++) {
                covariance[i + 1][j + 1] = rateSd * rateSd
                        + tiltSd * tiltSd * POSITIONS[i] * POSITIONS[j]
                        + wiggleSd * wiggleSd * WIGGLES[i][j];
            }
        }
        return covariance;
    }
}
