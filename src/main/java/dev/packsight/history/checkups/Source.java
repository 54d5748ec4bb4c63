package dev.packsight.history.checkups;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** Where a check-up's capacity comes from. */
public enum Source {
    /** A reading that was uploaded. */
    UPLOADED,
    /** A cycle's full discharge. */
    DISCHARGE,
    /** Ordinary charges, pooled. */
    CHARGING;

    @JsonValue
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
