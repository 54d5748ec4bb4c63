package dev.packsight.capacity.model;

/** The kinds of evidence that an answer names. */
public enum Clue {
    CYCLE("cycle"),
    VOLTAGE("voltageV"),
    CURRENT("currentA"),
    TEMPERATURE("temperatureC"),
    CHARGER_VOLTAGE("chargerVoltageV"),
    CHARGER_CURRENT("chargerCurrentA"),
    /** The charge passed, in all or within a window of voltage. */
    CHARGE("chargeAh"),
    /** How that charge is spread over the voltage. */
    SHAPE("ahPerVoltageBand"),
    /** The charge passed for each point of SoC. */
    COUNT("ahPerSoc");

    private final String label;

    Clue(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }
}
