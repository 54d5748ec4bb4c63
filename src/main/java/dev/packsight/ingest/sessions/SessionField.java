package dev.packsight.ingest.sessions;

import dev.packsight.ingest.layouts.Quantity;
import dev.packsight.ingest.receipt.Notes;
import dev.packsight.platform.Problem;
import java.util.Arrays;
import java.util.stream.Collectors;

/** What a column of a table of sessions can mean. */
enum SessionField {
    BATTERY("battery", Quantity.TEXT),
    START("start", Quantity.TIME),
    END("end", Quantity.TIME),
    /** Beside a time of day. The end's date is the start's unless it has its own. */
    START_DATE("startDate", Quantity.TIME),
    END_DATE("endDate", Quantity.TIME),
    DURATION("durationS", Quantity.TIME),
    SOC_START("socStartPercent", Quantity.PERCENT),
    SOC_END("socEndPercent", Quantity.PERCENT),
    CHARGER_ENERGY("chargerEnergyKwh", Quantity.ENERGY),
    ENERGY_ADDED("energyAddedKwh", Quantity.ENERGY),
    METER_START("meterStartKwh", Quantity.ENERGY),
    METER_STOP("meterStopKwh", Quantity.ENERGY),
    ODOMETER("odometerKm", Quantity.DISTANCE),
    TEMPERATURE("temperatureC", Quantity.TEMPERATURE),
    CHARGER("charger", Quantity.TEXT),
    DC("dc", Quantity.TEXT);

    private final String key;
    private final Quantity quantity;

    SessionField(String key, Quantity quantity) {
        this.key = key;
        this.quantity = quantity;
    }

    /** Refuses a name that is none, as the user gave it in this parameter. */
    static SessionField named(String key, String parameter) {
        return Arrays.stream(values())
                .filter(field -> field.key.equals(key))
                .findFirst()
                .orElseThrow(() -> Problem.badRequest("%s names no field of a session. Use one of: %s."
                        .formatted(
                                Notes.quote(parameter + key),
                                Arrays.stream(values()).map(SessionField::key).collect(Collectors.joining(", ")))));
    }

    String key() {
        return key;
    }

    Quantity quantity() {
        return quantity;
    }

    boolean isNumber() {
        return quantity != Quantity.TEXT && quantity != Quantity.TIME;
    }
}
