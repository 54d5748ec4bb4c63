package dev.packsight.charging;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** The kind of a charger. */
enum Supply {
    /** Through the vehicle's on-board charger. */
    AC,
    /** Straight into the pack. */
    DC;

    @JsonValue
    String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
