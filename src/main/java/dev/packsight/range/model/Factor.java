package dev.packsight.range.model;

import java.util.Locale;

/** What a leg's use is put down to. */
public enum Factor {
    /** What runs whenever the vehicle is on. */
    TIME,
    /** Rolling friction. */
    DISTANCE,
    /** Air drag. */
    SPEED,
    /** Changes of speed. */
    ACCELERATION,
    /** Height gained or lost. */
    CLIMB,
    /** Heating, and the extra friction and drag of cold air. */
    COLD,
    /** Cooling. */
    HEAT;

    public static final int COUNT = values().length;

    private final String label = name().toLowerCase(Locale.ROOT);

    String label() {
        return label;
    }

    /** Whether the factor stands for the loads that {@code auxiliaryKw} measures. */
    boolean isAuxiliary() {
        return this == TIME || this == COLD || this == HEAT;
    }
}
