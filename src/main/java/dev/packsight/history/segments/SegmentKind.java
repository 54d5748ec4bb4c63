package dev.packsight.history.segments;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** What a battery was doing. */
public enum SegmentKind {
    TRIP,
    CHARGE,
    DISCHARGE,
    REST;

    @JsonValue
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
