package dev.packsight.ingest.layouts;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/** How sure a header's meaning is, from the surest. */
@API(status = INTERNAL)
public enum Certainty {
    /** The user named the column, or its header is the channel's own name. */
    STATED,
    /** The source's layout lists the header. */
    LAYOUT,
    /** Every word of the header is known. */
    KNOWN,
    /** Unknown words stand before known ones, as in {@code sensor.blue_van_battery_level}. */
    PREFIXED,
    /** Unknown words may change the meaning, as in {@code xyz_current}. */
    DOUBTFUL;

    /** Whether the header has words that are not known. */
    public boolean isGuess() {
        return this == PREFIXED || this == DOUBTFUL;
    }
}
