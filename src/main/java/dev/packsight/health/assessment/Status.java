package dev.packsight.health.assessment;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;
import org.apiguardian.api.API;

/** What a battery asks of its owner, the most pressing first. The order is stored. */
@API(status = INTERNAL)
public enum Status {
    REPLACE,
    WATCH,
    UNKNOWN,
    OK;

    @JsonValue
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public static Status ofRank(int rank) {
        return values()[rank];
    }

    @SuppressWarnings("EnumOrdinal")
    public int rank() {
        return ordinal();
    }
}
