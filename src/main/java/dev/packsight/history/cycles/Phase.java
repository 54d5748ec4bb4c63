package dev.packsight.history.cycles;

import java.util.Locale;

/** The parts of a cycle that have a curve. */
public enum Phase {
    CHARGE,
    /** The rest after the charge. */
    REST,
    DISCHARGE;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
