package dev.packsight.ingest.request;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Locale;

/** Which way a positive current flows in a file. */
public enum CurrentSign {
    @JsonProperty("chargePositive")
    CHARGE_POSITIVE,
    @JsonProperty("dischargePositive")
    DISCHARGE_POSITIVE;

    static CurrentSign parse(String text) {
        return switch (text.toLowerCase(Locale.ROOT).replaceAll("[-_ +](?!1)|^[+ ]", "")) {
            case "chargepositive", "positivecharge", "positivecharges", "charge", "dischargenegative", "1" ->
                CHARGE_POSITIVE;
            case "dischargepositive", "positivedischarge", "positivedischarges", "discharge", "chargenegative", "-1" ->
                DISCHARGE_POSITIVE;
            default -> throw new IllegalArgumentException(text);
        };
    }
}
