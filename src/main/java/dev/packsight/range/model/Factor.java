package dev.packsight.range.model;

import java.util.Locale;

/** What a leg's use is put down to. */
public enum Factor {
    /** What runs whenever the vehicle is on. */
    TIME(0),
    /** Rolling friction. */
    DISTANCE(1),
    /** Air drag. */
    SPEED(2),
    /** Changes of speed. */
    ACCELERATION(3),
    /** Height gained or lost. */
    CLIMB(4),
    /** Heating, and the extra friction and drag of cold air. */
    COLD(5),
    /** Cooling. */
    HEAT(6);

    public static final int COUNT = values().length;

    private final String label = name().toLowerCase(Locale.ROOT);

    private final int index;

    Factor(int index) {
        this.index = index;
    }

    /** Its place in an array of factors. */
    public int index() {
        return index;
    }

    String label() {
        return label;
    }

    /** Whether the factor stands for the loads that {@code auxiliaryKw} measures. */
    boolean isAuxiliary() {
        return this == TIME || this == COLD || this == HEAT;
    }
}
