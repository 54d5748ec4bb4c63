package dev.packsight.capacity.training;

import static dev.packsight.capacity.model.Term.AMOUNT;
import static dev.packsight.capacity.model.Term.AMOUNT_SQUARED;
import static dev.packsight.capacity.model.Term.BANDS;
import static dev.packsight.capacity.model.Term.BEFORE_HOLD;
import static dev.packsight.capacity.model.Term.COOLING;
import static dev.packsight.capacity.model.Term.CURRENTS;
import static dev.packsight.capacity.model.Term.CYCLE;
import static dev.packsight.capacity.model.Term.NETWORK;
import static dev.packsight.capacity.model.Term.OPENING;
import static dev.packsight.capacity.model.Term.SHARES;
import static dev.packsight.capacity.model.Term.START_VOLTAGE;
import static dev.packsight.capacity.model.Term.TEMPERATURES;

import dev.packsight.capacity.model.Stretch;
import dev.packsight.capacity.model.Term;
import dev.packsight.numerics.Quantiles;
import dev.packsight.numerics.Ridge;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One member of a committee, before it is fitted.
 *
 * @param penalty the ridge penalty for each row, on standardised inputs; zero for a plain proportion
 */
record Recipe(double penalty, List<Term> terms) {

    private static final int REWEIGHTINGS = 3;

    /** Cauchy's weight halves at this many median absolute residuals: 95% efficiency on normal errors. */
    private static final double CAUCHY_WIDTH = 3.54;

    private static final Recipe PROPORTION = of(0, AMOUNT);
    private static final Recipe LINE = of(1e-4, AMOUNT);
    private static final Recipe LINE_WITH_NETWORK = of(1e-3, AMOUNT, NETWORK);

    static List<Recipe> forKind(Stretch.Kind kind) {
        return switch (kind) {
            case WHOLE ->
                List.of(
                        PROPORTION,
                        of(1e-3, AMOUNT, OPENING),
                        of(1e-3, AMOUNT, COOLING),
                        of(1e-3, AMOUNT, OPENING, COOLING),
                        of(1e-3, AMOUNT, OPENING, NETWORK),
                        of(1e-3, AMOUNT, OPENING, COOLING, NETWORK),
                        of(1e-3, AMOUNT, OPENING, COOLING, START_VOLTAGE),
                        of(1e-3, AMOUNT, OPENING, COOLING, BEFORE_HOLD));
            case VOLTAGE ->
                List.of(
                        LINE,
                        LINE_WITH_NETWORK,
                        of(3e-4, AMOUNT, CYCLE),
                        of(1e-4, BANDS, AMOUNT_SQUARED),
                        of(1e-4, BANDS, AMOUNT_SQUARED, CYCLE),
                        of(3e-4, BANDS, AMOUNT_SQUARED, NETWORK),
                        of(3e-3, AMOUNT, SHARES),
                        of(3e-3, BANDS, CURRENTS, TEMPERATURES));
            case SOC ->
                List.of(PROPORTION, LINE, LINE_WITH_NETWORK, of(1e-3, AMOUNT, START_VOLTAGE), of(1e-3, AMOUNT, CYCLE));
        };
    }

    private static Recipe of(double penalty, Term... terms) {
        return new Recipe(penalty, List.of(terms));
    }

    /** A robust fit: a charge that did not start from empty, or a poor label, must not tilt the line. */
    Ridge fit(double[][] rows, double[] targets) {
        if (penalty == 0) {
            double ratio = Quantiles.median(IntStream.range(0, rows.length).mapToDouble(i -> targets[i] / rows[i][0]));
            return new Ridge(0, new double[] {ratio});
        }
        double[] weights = new double[rows.length];
        Arrays.fill(weights, 1);
        Ridge line = Ridge.fit(rows, targets, weights, penalty * rows.length);
        for (int round = 0; round < REWEIGHTINGS; round++) {
            double[] misses = new double[rows.length];
            for (int i = 0; i < rows.length; i++) {
                misses[i] = Math.abs(targets[i] - line.predict(rows[i]));
            }
            double width = CAUCHY_WIDTH * Quantiles.median(misses) + 1e-6 * targets[0];
            Arrays.setAll(weights, i -> 1 / (1 + misses[i] * misses[i] / (width * width)));
            line = Ridge.fit(rows, targets, weights, penalty * rows.length);
        }
        return line;
    }
}
