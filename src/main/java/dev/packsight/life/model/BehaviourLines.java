package dev.packsight.life.model;

import dev.packsight.numerics.Scaler;
import java.util.Arrays;

/**
 * A linear regression inside each behaviour, shrunk towards the one over all of them.
 *
 * @param coefficients the intercept and then the scaled features', for each behaviour and last for an unseen one
 * @param least the least target in training, below which a line is not followed
 * @param greatest the greatest
 */
public record BehaviourLines(Target target, Scaler scaler, float[][] coefficients, double least, double greatest) {
    /** A feature further out than this many standard deviations is held there. */
    private static final double REACH = 4;

    /** A leading 1, and the features scaled. */
    public static double[] row(Scaler scaler, double[] features) {
        double[] scaled = scaler.scale(features);
        double[] row = new double[scaled.length + 1];
        Arrays.setAll(row, i -> i == 0 ? 1 : Math.max(-REACH, Math.min(REACH, scaled[i - 1])));
        return row;
    }

    double cyclesLeft(State state, double[] features, double[] memberships) {
        double[] row = row(scaler, features);
        double value = 0;
        for (int j = 0; j < memberships.length; j++) {
            for (int i = 0; memberships[j] > 0 && i < row.length; i++) {
                value += memberships[j] * coefficients[j][i] * row[i];
            }
        }
        return target.decode(Math.max(least, Math.min(greatest, value)), state);
    }
}
