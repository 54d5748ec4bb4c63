package dev.packsight.numerics;

/** Rounds the figures of an answer to the places that mean something. */
public final class Decimals {

    private Decimals() {}

    /** Halves go up. The value must be finite. */
    public static double round(double value, int places) {
        double scale = Math.pow(10, places);
        return Math.round(value * scale) / scale;
    }
}
