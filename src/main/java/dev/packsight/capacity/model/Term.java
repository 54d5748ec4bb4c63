package dev.packsight.capacity.model;

/** A group of inputs to a regression. */
public enum Term {
    /** The Ah of the stretch, or the Ah for 100 points of SoC. */
    AMOUNT(Clue.CHARGE),
    AMOUNT_SQUARED(Clue.CHARGE),
    /** The Ah in each of a few bands of the window. */
    BANDS(Clue.SHAPE),
    /** The same, as shares of the amount. */
    SHARES(Clue.SHAPE),
    /** The Ah up to the last knot, before the voltage is held. */
    BEFORE_HOLD(Clue.SHAPE),
    /** The Ah in the first two steps of voltage, which grows with what the last discharge left. */
    OPENING(Clue.SHAPE),
    START_VOLTAGE(Clue.VOLTAGE),
    /** The fall of the temperature over the charge. A battery that starts cool has rested, and regained capacity. */
    COOLING(Clue.TEMPERATURE),
    /** At the stretch's start and end. */
    TEMPERATURES(Clue.TEMPERATURE),
    /** At the stretch's start and end. */
    CURRENTS(Clue.CURRENT),
    CYCLE(Clue.CYCLE),
    /** The network's probability of each class. */
    NETWORK(Clue.CHARGE);

    private final Clue clue;

    Term(Clue clue) {
        this.clue = clue;
    }

    Clue clue(Stretch.Kind kind) {
        return clue == Clue.CHARGE && kind == Stretch.Kind.SOC ? Clue.COUNT : clue;
    }
}
