package dev.packsight.physics;

/** Conversions between units of time. */
public final class Units {

    public static final double SECONDS_PER_DAY = 86_400;
    public static final double DAYS_PER_YEAR = 365.25;

    private Units() {}
}
