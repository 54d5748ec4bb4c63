package dev.packsight.capacity.model;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;

/**
 * A charge measured on a type's grid. The network's variables are the paper's six, then the Ah for 100 points of SoC,
 * then the Ah in each band of the grid.
 */
public final class GriddedCharge {

    private static final int COUNT_COLUMN = Projection.VARIABLES.size();
    private static final int FIRST_BAND_COLUMN = COUNT_COLUMN + 1;
    private static final int MOST_BANDS = 5;

    /** The first seconds show the charger's ramp more than the battery. */
    private static final double SETTLED_S = 30;

    private final Charge charge;
    private final Grid grid;
    private final boolean finished;
    private final boolean whole;
    private final double ahScale;
    private final double[] scores;

    /** When each knot was reached and the Ah by then, and the same for the end of a finished charge. */
    private final double[] knotS;

    private final double[] knotAh;

    public GriddedCharge(Charge charge, Grid grid, Projection projection) {
        this.charge = charge;
        this.grid = grid;
        finished = grid.isFinished(charge);
        whole = grid.isWhole(charge);
        ahScale = charge.has(Signal.CURRENT) ? 1 : grid.usualA();
        scores = projection.evidence(charge);
        knotS = atKnotsAndEnd(charge.timeS());
        knotAh = Arrays.stream(atKnotsAndEnd(charge.passedAh()))
                .map(ah -> ah * ahScale)
                .toArray();
    }

    /** The kind of evidence in a column. */
    static Clue clue(int column) {
        if (column < COUNT_COLUMN) {
            return Projection.VARIABLES.get(column);
        }
        return column == COUNT_COLUMN ? Clue.COUNT : Clue.SHAPE;
    }

    /** The name of a column's variable; a band's is that of its lowest voltage. */
    public static String name(int column, Grid grid) {
        return column < FIRST_BAND_COLUMN
                ? clue(column).label()
                : "ahFrom"
                        + BigDecimal.valueOf(grid.voltageV(column - FIRST_BAND_COLUMN))
                                .toPlainString()
                                .replace('.', '_')
                        + "V";
    }

    public boolean covers(Stretch stretch) {
        return switch (stretch.kind()) {
            case WHOLE -> whole;
            case VOLTAGE -> knotAh[stretch.to()] > knotAh[stretch.from()];
            case SOC -> charge.countedAh()[stretch.from()] > 0;
        };
    }

    /** All that the charge shows of the network's variables. */
    public double[] evidence() {
        double[] row = evidence(whole, 0, grid.knots() - 1);
        for (double countedAh : charge.countedAh()) {
            row[COUNT_COLUMN] = countedAh > 0 ? countedAh : row[COUNT_COLUMN];
        }
        return row;
    }

    /** The inputs from a stretch that the charge covers. */
    public Sight sight(Stretch stretch) {
        Map<Term, double[]> terms = new EnumMap<>(Term.class);
        put(terms, Term.CYCLE, charge.cycle());
        double[] evidence = switch (stretch.kind()) {
            case WHOLE -> whole(terms);
            case VOLTAGE -> window(terms, stretch.from(), stretch.to());
            case SOC -> count(terms, charge.countedAh()[stretch.from()]);
        };
        return new Sight(terms, evidence);
    }

    private double[] whole(Map<Term, double[]> terms) {
        put(terms, Term.AMOUNT, charge.totalAh() * ahScale);
        put(terms, Term.BEFORE_HOLD, knotAh[Math.max(0, grid.knots() - 1)]);
        put(terms, Term.START_VOLTAGE, charge.at(Signal.VOLTAGE, SETTLED_S));
        put(terms, Term.OPENING, charge.openingAh(2 * grid.stepV()) * ahScale);
        put(terms, Term.COOLING, charge.at(Signal.TEMPERATURE, 0) - charge.at(Signal.TEMPERATURE, charge.durationS()));
        conditions(terms, 0, charge.durationS());
        return evidence(true, 0, 0);
    }

    private double[] window(Map<Term, double[]> terms, int from, int to) {
        double amountAh = knotAh[to] - knotAh[from];
        put(terms, Term.AMOUNT, amountAh);
        put(terms, Term.AMOUNT_SQUARED, amountAh * amountAh);
        int lastKnot = Math.min(to, grid.knots() - 1);
        int bands = Math.min(MOST_BANDS, lastKnot - from);
        // What follows the last knot is a band of its own.
        double[] bandAh = new double[bands + to - lastKnot];
        int lower = from;
        for (int band = 0; band < bandAh.length; band++) {
            int upper = band < bands ? from + (lastKnot - from) * (band + 1) / bands : to;
            bandAh[band] = knotAh[upper] - knotAh[lower];
            lower = upper;
        }
        put(terms, Term.BANDS, bandAh);
        put(terms, Term.SHARES, Arrays.stream(bandAh).map(ah -> ah / amountAh).toArray());
        conditions(terms, knotS[from], knotS[to]);
        return evidence(false, from, lastKnot);
    }

    private double[] count(Map<Term, double[]> terms, double countedAh) {
        put(terms, Term.AMOUNT, countedAh);
        put(terms, Term.START_VOLTAGE, charge.at(Signal.VOLTAGE, SETTLED_S));
        double[] row = evidence(false, 0, 0);
        row[COUNT_COLUMN] = countedAh;
        return row;
    }

    private void conditions(Map<Term, double[]> terms, double fromS, double toS) {
        put(terms, Term.TEMPERATURES, charge.at(Signal.TEMPERATURE, fromS), charge.at(Signal.TEMPERATURE, toS));
        put(
                terms,
                Term.CURRENTS,
                charge.at(Signal.CURRENT, Math.max(SETTLED_S, fromS)),
                charge.at(Signal.CURRENT, toS));
    }

    private double[] evidence(boolean withCurves, int fromKnot, int toKnot) {
        double[] row = new double[FIRST_BAND_COLUMN + Math.max(0, grid.knots() - 1)];
        Arrays.fill(row, Double.NaN);
        System.arraycopy(scores, 0, row, 0, withCurves ? scores.length : 1);
        for (int knot = fromKnot; knot < toKnot; knot++) {
            row[FIRST_BAND_COLUMN + knot] = knotAh[knot + 1] - knotAh[knot];
        }
        return row;
    }

    private double[] atKnotsAndEnd(double[] curve) {
        double[] values = Arrays.copyOf(grid.atKnots(charge, curve), grid.knots() + 1);
        values[grid.knots()] = finished ? curve[curve.length - 1] : Double.NaN;
        return values;
    }

    private static void put(Map<Term, double[]> terms, Term term, double... values) {
        if (Arrays.stream(values).allMatch(Double::isFinite)) {
            terms.put(term, values);
        }
    }
}
