package dev.packsight.health;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** What a battery asks of its owner, the most pressing first. The order is stored. */
enum Status {
    REPLACE,
    WATCH,
    UNKNOWN,
    OK;

    @JsonValue
    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    static Status ofRank(int rank) {
        return values()[rank];
    }

    @SuppressWarnings("EnumOrdinal")
    int rank() {
        return ordinal();
    }
}
