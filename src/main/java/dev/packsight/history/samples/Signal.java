package dev.packsight.history.samples;

import java.util.BitSet;
import java.util.function.IntPredicate;

/** One channel over a window of rows, from which values can be set aside. The stored column is never changed. */
final class Signal {
    private final double[] raw;
    private final BitSet setAside = new BitSet();
    private double[] values;

    Signal(double[] raw) {
        this.raw = raw;
        values = raw;
    }

    /** NaN where it is missing or set aside. */
    double at(int row) {
        return values[row];
    }

    double rawAt(int row) {
        return raw[row];
    }

    boolean has(int row) {
        return !Double.isNaN(values[row]);
    }

    int size() {
        return raw.length;
    }

    double[] values() {
        return values;
    }

    BitSet setAsideRows() {
        return setAside;
    }

    /** The last row with a value before this one and not before {@code limit}, or -1. */
    int previous(int row, int limit) {
        for (int earlier = row - 1; earlier >= Math.max(0, limit); earlier--) {
            if (has(earlier)) {
                return earlier;
            }
        }
        return -1;
    }

    /** The first row with a value after this one and not after {@code limit}, or -1. */
    int next(int row, int limit) {
        for (int later = row + 1; later <= Math.min(size() - 1, limit); later++) {
            if (has(later)) {
                return later;
            }
        }
        return -1;
    }

    /** How many of the rows from one to another, both included, pass the test. */
    int count(int from, int to, IntPredicate test) {
        int count = 0;
        for (int row = Math.max(0, from); row <= Math.min(size() - 1, to); row++) {
            count += test.test(row) ? 1 : 0;
        }
        return count;
    }

    /** A rule collects all of its rows first, so that no verdict depends on another of the same rule. */
    void setAside(BitSet rows) {
        for (int row = rows.nextSetBit(0); row >= 0; row = rows.nextSetBit(row + 1)) {
            if (has(row)) {
                values = setAside.isEmpty() ? raw.clone() : values;
                values[row] = Double.NaN;
                setAside.set(row);
            }
        }
    }
}
