package dev.packsight.fade.mcmc;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * exp and ln from a table and a short series, for the inner loops of a likelihood. They are right to about 1e-15
 * (relatively for exp, and absolutely for ln near 1). Unlike {@link Math}'s, they are compiled into the loop.
 */
public final class Tabled {

    private static final int BITS = 8;
    private static final int SIZE = 1 << BITS;
    private static final int MANTISSA_BITS = 52;
    private static final long ONE = Double.doubleToRawLongBits(1);
    private static final double LN_2 = 0.6931471805599453;

    /** ln 2 in two parts, the first so short that its whole multiples are exact. */
    private static final double LN_2_HIGH = 0x1.62e42feep-1;

    private static final double LN_2_LOW = 0x1.a39ef35793c76p-33;

    /** Adding this rounds a number to a whole one, which then stands in the lowest bits. */
    private static final double ROUNDER = 0x1.8p52;

    private static final double[] POWERS = table(i -> StrictMath.pow(2, (double) i / SIZE));
    private static final double[] INVERSES = table(i -> 1 / (1 + (i + 0.5) / SIZE));
    private static final double[] LOGS = table(i -> -StrictMath.log(INVERSES[i]));

    private Tabled() {}

    public static double exp(double x) {
        if (!(Math.abs(x) < 700)) {
            return Math.exp(x);
        }
        // x = n·ln 2 / 256 + r
        double rounded = x * (SIZE / LN_2) + ROUNDER;
        long bits = Double.doubleToRawLongBits(rounded);
        double n = rounded - ROUNDER;
        double r = x - n * (LN_2_HIGH / SIZE) - n * (LN_2_LOW / SIZE);
        double power = Double.longBitsToDouble(
                Double.doubleToRawLongBits(POWERS[(int) bits & (SIZE - 1)]) + ((bits >> BITS) << MANTISSA_BITS));
        double square = r * r;
        return power + power * (r + square * (0.5 + r * (1.0 / 6) + square * (1.0 / 24)));
    }

    public static double log(double x) {
        if (!(x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE)) {
            return Math.log(x);
        }
        // x = 2ᵉ·(1 + r) / inverse
        long bits = Double.doubleToRawLongBits(x);
        int exponent = (int) (bits >> MANTISSA_BITS) - Double.MAX_EXPONENT;
        int index = (int) (bits >> (MANTISSA_BITS - BITS)) & (SIZE - 1);
        double r = Double.longBitsToDouble((bits & ((1L << MANTISSA_BITS) - 1)) | ONE) * INVERSES[index] - 1;
        double square = r * r;
        return exponent * LN_2 + LOGS[index] + (r + square * (r * (1.0 / 3) - 0.5 + square * (r * 0.2 - 0.25)));
    }

    private static double[] table(IntToDoubleFunction entry) {
        return IntStream.range(0, SIZE).mapToDouble(entry).toArray();
    }
}
