package dev.packsight.stages;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** What a battery's stages are found from. */
enum Basis {
    /** Repeated full discharges. */
    DISCHARGES,
    /** Charges, over a window of voltage that most of them cross. */
    CHARGES,
    /** Capacity readings alone. */
    CHECKUPS;

    @JsonValue
    String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
