package dev.packsight.health.assessment;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;
import org.apiguardian.api.API;

/** What to do about a battery's warranty. */
@API(status = INTERNAL)
public enum WarrantyAdvice {
    /** It is under its warranted capacity, and the warranty runs. */
    CLAIM,
    /** A claim is likely, so do not pay for a new pack before it. */
    WAIT,
    /** A claim is possible, so have it tested before the warranty ends. */
    TEST,
    NONE,
    ENDED;

    @JsonValue
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
