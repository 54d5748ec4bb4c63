package dev.packsight.ingest.layouts;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;

/** What the rows of a table are. */
public enum Content {
    @JsonProperty("samples")
    SAMPLES("a time (time or elapsedS) and a reading, such as voltageV, currentA or socPercent"),
    @JsonProperty("cycles")
    CYCLES("cycle and a figure, such as capacityAh"),
    @JsonProperty("checkups")
    CHECKUPS("capacityAh or sohPercent, and one of time, ageDays, cycle, equivalentFullCycles and odometerKm"),
    @JsonProperty("sessions")
    SESSIONS("start, and chargerEnergyKwh or energyAddedKwh");

    private final String needs;

    Content(String needs) {
        this.needs = needs;
    }

    /** The last part of its routes. */
    public String route() {
        return name().toLowerCase(Locale.ROOT);
    }

    String needs() {
        return needs;
    }

    boolean isServedBy(Set<Field> fields) {
        boolean timed = fields.stream().anyMatch(Field::isTime);
        return switch (this) {
            case SAMPLES -> timed && fields.stream().anyMatch(Field::isReading);
            case CYCLES ->
                fields.contains(Field.CYCLE)
                        && (timed
                                || any(
                                        fields,
                                        Field.CAPACITY,
                                        Field.CYCLE_DISCHARGE,
                                        Field.CYCLE_CHARGE,
                                        Field.AMBIENT));
            // Sessions have fields of their own.
            case SESSIONS -> false;
            case CHECKUPS ->
                any(fields, Field.CAPACITY, Field.SOH)
                        && (timed || any(fields, Field.AGE, Field.CYCLE, Field.FULL_CYCLES, Field.ODOMETER));
        };
    }

    private static boolean any(Set<Field> fields, Field... wanted) {
        return Arrays.stream(wanted).anyMatch(fields::contains);
    }
}
