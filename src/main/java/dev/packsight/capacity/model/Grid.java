package dev.packsight.capacity.model;

import dev.packsight.numerics.Interpolation;
import dev.packsight.numerics.Quantiles;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The voltages between which a type's charges are measured, and how its whole charges begin and end.
 *
 * @param stepV the distance between knots, a round number
 * @param firstStep the lowest knot's voltage, in steps
 * @param knots how many there are; none for a type without voltage
 * @param topV the voltage at which a whole charge ends
 * @param tapers whether it ends at constant voltage
 * @param endA the greatest current at which it then counts as ended
 * @param openingAh the most that a whole charge passes while its voltage rises by the first two steps
 * @param usualA the current that is assumed for a charge without one
 */
public record Grid(
        double stepV,
        int firstStep,
        int knots,
        double topV,
        boolean tapers,
        double endA,
        double openingAh,
        double usualA) {

    private static final int USUAL_BANDS = 20;
    private static final int MOST_KNOTS = 24;
    private static final double END_SLACK = 2;
    private static final double OPENING_SLACK = 1.5;

    /** A window that a user cut at a knot starts a sample after it. The curve is carried on by this many steps. */
    private static final double REACH = 0.4;

    public static Grid fit(List<Charge> all, double ratedAh) {
        double measuredA = Quantiles.median(
                all.stream().mapToDouble(charge -> charge.at(Signal.CURRENT, charge.durationS() / 20)));
        double usualA = measuredA > 0 ? measuredA : ratedAh / 10;
        List<Charge> charges =
                all.stream().filter(charge -> charge.has(Signal.VOLTAGE)).toList();
        double topV = Quantiles.of(charges.stream().mapToDouble(Charge::topV), 0.8);
        // The first tenth of a charge from empty spans much voltage and holds little.
        double lowV = Quantiles.of(
                charges.stream()
                        .mapToDouble(c -> Interpolation.at(c.passedAh(), c.curve(Signal.VOLTAGE), c.totalAh() / 10)),
                0.1);
        if (!(topV > lowV)) {
            return new Grid(1, 0, 0, 0, false, 0, 0, usualA);
        }
        double stepV = roundedUp((topV - lowV) / USUAL_BANDS);
        List<Charge> full =
                charges.stream().filter(charge -> charge.topV() > topV - stepV).toList();
        boolean tapers = 2 * full.stream().filter(Charge::tapers).count() > full.size();
        double endA = tapers
                ? END_SLACK * Quantiles.of(full.stream().filter(Charge::tapers).mapToDouble(Charge::endA), 0.9)
                : 0;
        double openingAh = OPENING_SLACK * Quantiles.of(full.stream().mapToDouble(c -> c.openingAh(2 * stepV)), 0.95);
        // The voltage that is held says nothing by when it is crossed.
        int last = (int) Math.floor(topV / stepV + (tapers ? -0.5 : REACH));
        double startV = Quantiles.of(charges.stream().mapToDouble(charge -> charge.at(Signal.VOLTAGE, 0)), 0.1);
        int first = Math.max(last - MOST_KNOTS + 1, (int) Math.ceil(startV / stepV - REACH));
        return new Grid(stepV, first, Math.max(0, last - first + 1), topV, tapers, endA, openingAh, usualA);
    }

    public double voltageV(int knot) {
        return BigDecimal.valueOf(stepV)
                .multiply(BigDecimal.valueOf((long) firstStep + knot))
                .doubleValue();
    }

    /** Whether long windows may end at this knot: at every second one, to keep their number down. */
    boolean isMajor(int knot) {
        return knot == 0 || knot >= knots - 1 || (firstStep + knot) % 2 == 0;
    }

    /** Whether the charge begins and ends as the type's whole charges do. From empty, the voltage rises fast. */
    public boolean isWhole(Charge charge) {
        return isFinished(charge) && charge.openingAh(2 * stepV) <= openingAh;
    }

    boolean isFinished(Charge charge) {
        return Math.abs(charge.topV() - topV) < stepV && (tapers ? charge.endA() <= endA : !charge.tapers());
    }

    /** The value of a curve when the voltage first reached each knot; NaN at those that the charge does not pass. */
    double[] atKnots(Charge charge, double[] curve) {
        double[] values = new double[knots];
        Arrays.fill(values, Double.NaN);
        if (!charge.has(Signal.VOLTAGE)) {
            return values;
        }
        double[] rising = charge.risingV();
        for (int knot = 0; knot < knots; knot++) {
            double knotV = (firstStep + knot) * stepV;
            double nearestV = Math.max(rising[0], Math.min(rising[rising.length - 1], knotV));
            if (Math.abs(knotV - nearestV) <= REACH * stepV) {
                // Mirrored at the curve's end; within the curve both terms are the value at the knot.
                values[knot] = 2 * Interpolation.at(rising, curve, nearestV)
                        - Interpolation.at(rising, curve, 2 * nearestV - knotV);
            }
        }
        return values;
    }

    private static double roundedUp(double value) {
        int power = (int) Math.floor(Math.log10(value));
        return Stream.of("1", "2.5", "5", "10")
                .mapToDouble(digits -> Double.parseDouble(digits + "e" + power))
                .filter(round -> round >= value)
                .findFirst()
                .orElse(value);
    }
}
