package dev.packsight.history.samples;

import java.util.BitSet;

/** Rows in which a logger has put the pack's voltage in the current's column, as some do while the vehicle is off. */
final class CurrentGlitches {
    private static final double SAME_V = 0.01;
    private static final double LIKE_VOLTAGE = 0.1;
    private static final double LIKE_NOMINAL = 0.25;
    private static final double LIKE_CURRENT = 0.3;

    /** A current that would have moved the SoC by this much, and has not moved it at all, did not flow. */
    private static final double TELLING_POINTS = 15;

    private static final int LEAST_OFF_ROWS = 3;

    private final Glitches window;
    private final Signal current;
    private final Signal voltage;

    CurrentGlitches(Glitches window) {
        this.window = window;
        current = window.current;
        voltage = window.voltage;
    }

    /** Sets them aside, and returns those in which no current flowed. In the others the current is unknown. */
    BitSet setAside() {
        BitSet rows = new BitSet();
        BitSet noVoltage = new BitSet();
        for (int row = 0; row < current.size(); row++) {
            if (Math.abs(current.at(row)) > Glitches.LEAST_PACK_V && holdsVolts(row)) {
                rows.set(row);
                noVoltage.set(row, voltage.at(row) == 0);
            }
        }
        current.setAside(rows);
        voltage.setAside(noVoltage);
        BitSet off = new BitSet();
        rows.stream().filter(this::isOff).forEach(off::set);
        return off;
    }

    private boolean holdsVolts(int row) {
        double amperes = Math.abs(current.at(row));
        if (voltage.at(row) > 0) {
            return Math.abs(amperes - voltage.at(row)) < SAME_V && !window.isLaboratory(row);
        }
        // A row with the current alone is that of a feed that sends its signals apart.
        if (!voltage.has(row) && !window.soc.has(row) && !window.speed.has(row) && !window.odometer.has(row)) {
            return false;
        }
        int before = completeRow(row, -1);
        int after = completeRow(row, 1);
        if (before >= 0 || after >= 0) {
            return (isLikeVoltageOf(before, amperes) || isLikeVoltageOf(after, amperes))
                    && !isLikeCurrentOf(before, amperes)
                    && !isLikeCurrentOf(after, amperes);
        }
        Double nominalV = window.type.nominalVoltageV();
        return nominalV != null && Math.abs(amperes / nominalV - 1) <= LIKE_NOMINAL && movesNoSoc(row);
    }

    /** The nearest row with both a voltage and a current, if all rows up to it hold about the same figure; else -1. */
    private int completeRow(int from, int direction) {
        for (int row = from + direction;
                row >= 0 && row < current.size() && Math.abs(row - from) <= Glitches.RUN_ROWS;
                row += direction) {
            if (voltage.at(row) > 0 && current.has(row)) {
                return row;
            }
            if (current.has(row) && !isSameFigure(row, from)) {
                break;
            }
        }
        return -1;
    }

    private boolean isSameFigure(int row, int other) {
        return Math.abs(current.at(row) / current.at(other) - 1) <= LIKE_VOLTAGE;
    }

    private boolean isLikeVoltageOf(int row, double amperes) {
        return row >= 0 && Math.abs(amperes / voltage.at(row) - 1) <= LIKE_VOLTAGE;
    }

    private boolean isLikeCurrentOf(int row, double amperes) {
        return row >= 0 && Math.abs(Math.abs(current.at(row)) / amperes - 1) <= LIKE_CURRENT;
    }

    private boolean movesNoSoc(int row) {
        int first = endOfStandstill(row, -1);
        int last = endOfStandstill(row, 1);
        double points = 100 * Math.abs(current.at(row)) * window.hours(first, last) / window.type.ratedCapacityAh();
        return points >= TELLING_POINTS && last - first >= LEAST_OFF_ROWS && !window.isLaboratory(row);
    }

    private int endOfStandstill(int from, int direction) {
        int end = from;
        for (int row = from + direction;
                row >= 0
                        && row < current.size()
                        && Math.abs(row - from) <= Glitches.RUN_ROWS
                        && window.soc.at(row) == window.soc.at(from)
                        && isSameFigure(row, from);
                row += direction) {
            end = row;
        }
        return end;
    }

    /** A few rows, or rows between two like currents, are a fault in a current that went on. */
    private boolean isOff(int row) {
        int before = current.previous(row, row - Glitches.RUN_ROWS);
        int after = current.next(row, row + Glitches.RUN_ROWS);
        int from = before < 0 ? row - Glitches.RUN_ROWS : before;
        int to = after < 0 ? row + Glitches.RUN_ROWS : after;
        return current.count(from, to, current.setAsideRows()::get) >= LEAST_OFF_ROWS
                && !(before >= 0 && after >= 0 && Math.abs(current.at(after) / current.at(before) - 1) <= LIKE_CURRENT);
    }
}
