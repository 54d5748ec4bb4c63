package dev.packsight.health;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** Something about a battery that a program may want to pick out. Each has a reason in words beside it. */
enum Flag {
    KNEE,
    WARRANTY,
    MODELS_DISAGREE,
    AGEING_FAST,
    SILENT,
    OLD_MEASUREMENT;

    @JsonValue
    String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static Flag ofLabel(String label) {
        return valueOf(label.toUpperCase(Locale.ROOT).replace('-', '_'));
    }
}
