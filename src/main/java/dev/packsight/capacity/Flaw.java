package dev.packsight.capacity;

import java.util.Locale;

/** Why a cycle cannot be learned from or answered for. */
enum Flaw {
    NO_CHARGE("has no charge before its discharge"),
    NOT_CHARGING("has a charge curve in which no current flows into the battery (positive current charges)"),
    TOO_SHORT(
            "has a charge that is too short: at least two minutes, four samples and 1.5% of the rated capacity are needed"),
    TOO_LARGE("has a charge of more than twice the type's ratedCapacityAh (check the units of time and current)"),
    NO_SIGNAL("has a charge in which neither voltageV nor socPercent rises"),
    NO_LABEL("has no measured capacity, and no check-up near it"),
    ABSURD_LABEL("has a capacity under 20% or over 125% of the type's ratedCapacityAh"),
    ODD_LABEL("has a capacity that is over 20% of the rating away from those on both sides of it");

    private final String description;

    Flaw(String description) {
        this.description = description;
    }

    /** What follows "Cycle 7". */
    String description() {
        return description;
    }

    String code() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
