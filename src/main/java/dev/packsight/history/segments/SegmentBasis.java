package dev.packsight.history.segments;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;
import org.apiguardian.api.API;

/** What a segment's figures rest on. */
@API(status = INTERNAL)
public enum SegmentBasis {
    /** A current, or a counter of Ah. */
    CURRENT,
    /** A counter of kWh. The Ah are estimated from it. */
    ENERGY,
    /** SoC, odometer, speed and flags, for all of it or across a gap. */
    READINGS,
    /** An uploaded charging session. The Ah are estimated from its energy. */
    SESSION;

    @JsonValue
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
