package dev.packsight.ingest.samples;

import java.util.Arrays;
import java.util.function.DoublePredicate;

/** The sizes of a column's values, from an even sample of bounded size. Sentinels and zeros are left out. */
public final class Magnitudes {
    private static final int MAX_KEPT = 4096;
    /** All ones or nearly, in two bytes, as scaled by the usual factors and offsets. */
    private static final double[] CODES = {
        65_535, 65_534, 6553.5, 6553.4, 5553.5, 5553.4, 3276.7, 3276.8, 65.535, 65.534
    };

    private double[] kept = new double[16];
    private int size;
    private long seen;
    private long stride = 1;

    static boolean isCode(double value) {
        double size = Math.abs(value);
        for (double code : CODES) {
            if (size == code) {
                return true;
            }
        }
        return false;
    }

    public Magnitudes add(double[] values) {
        for (double value : values) {
            if (Math.abs(value) > 0 && (seen++ & (stride - 1)) == 0 && !isCode(value)) {
                keep(Math.abs(value));
            }
        }
        return this;
    }

    int size() {
        return size;
    }

    /** NaN if there are no values. */
    public double quantile(double share) {
        double[] sorted = Arrays.copyOf(kept, size);
        Arrays.sort(sorted);
        return size == 0 ? Double.NaN : sorted[(int) (share * (size - 1))];
    }

    long count(DoublePredicate test) {
        return Arrays.stream(kept, 0, size).filter(test).count();
    }

    private void keep(double value) {
        if (size == MAX_KEPT) {
            size /= 2;
            for (int index = 0; index < size; index++) {
                kept[index] = kept[2 * index];
            }
            stride *= 2;
        } else if (size == kept.length) {
            kept = Arrays.copyOf(kept, 2 * size);
        }
        kept[size++] = value;
    }
}
