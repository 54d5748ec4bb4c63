package dev.packsight.capacity.model;

/** The curves of a charge that the paper uses. */
public enum Signal {
    VOLTAGE(Clue.VOLTAGE),
    CURRENT(Clue.CURRENT),
    TEMPERATURE(Clue.TEMPERATURE),
    CHARGER_VOLTAGE(Clue.CHARGER_VOLTAGE),
    CHARGER_CURRENT(Clue.CHARGER_CURRENT);

    private final Clue clue;

    Signal(Clue clue) {
        this.clue = clue;
    }

    public Clue clue() {
        return clue;
    }

    /** Whether it falls to zero when the charge ends; the others stay where they were. */
    boolean stops() {
        return this == CURRENT || this == CHARGER_CURRENT;
    }
}
