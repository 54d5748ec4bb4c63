package dev.packsight.ingest.layouts;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.history.samples.Channel;
import java.util.Arrays;
import java.util.Optional;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** What a column can mean. */
public enum Field {
    BATTERY("battery", Quantity.TEXT),
    /** A clock, or a time of day beside a date, or elapsed time: its values tell. */
    TIME("time", Quantity.TIME),
    DATE("date", Quantity.TIME),
    ELAPSED("elapsedS", Quantity.TIME),

    CYCLE(Channel.CYCLE, Quantity.COUNT),
    STEP(Channel.STEP, Quantity.COUNT),
    TRIP(Channel.TRIP, Quantity.TEXT),
    DRIVER(Channel.DRIVER, Quantity.TEXT),
    VOLTAGE(Channel.VOLTAGE_V, Quantity.VOLTAGE),
    CURRENT(Channel.CURRENT_A, Quantity.CURRENT),
    SOC(Channel.SOC_PERCENT, Quantity.PERCENT),
    TEMPERATURE(Channel.TEMPERATURE_C, Quantity.TEMPERATURE),
    AMBIENT(Channel.AMBIENT_C, Quantity.TEMPERATURE),
    SPEED(Channel.SPEED_KMH, Quantity.SPEED),
    ODOMETER(Channel.ODOMETER_KM, Quantity.DISTANCE),
    ALTITUDE(Channel.ALTITUDE_M, Quantity.HEIGHT),
    AUXILIARY(Channel.AUXILIARY_KW, Quantity.POWER),
    CHARGING(Channel.CHARGING, Quantity.COUNT),
    CELL_MIN_VOLTAGE(Channel.CELL_MIN_VOLTAGE_V, Quantity.VOLTAGE),
    CELL_MAX_VOLTAGE(Channel.CELL_MAX_VOLTAGE_V, Quantity.VOLTAGE),
    CHARGER_VOLTAGE(Channel.CHARGER_VOLTAGE_V, Quantity.VOLTAGE),
    CHARGER_CURRENT(Channel.CHARGER_CURRENT_A, Quantity.CURRENT),
    CHARGE_COUNTER(Channel.CHARGE_COUNTER_AH, Quantity.CHARGE),
    DISCHARGE_COUNTER(Channel.DISCHARGE_COUNTER_AH, Quantity.CHARGE),

    /** A cycler's word for what it is doing, which gives an unsigned current its sign. */
    DIRECTION("stepType", Quantity.COUNT),
    /** One counter that rises in either direction. */
    COUNTER("counterAh", Quantity.CHARGE),
    /** One counter that rises with charge and falls with discharge. */
    NET_COUNTER("netCounterAh", Quantity.CHARGE),
    POWER("powerKw", Quantity.POWER),
    HEATING("heatingKw", Quantity.POWER),
    COOLING("coolingKw", Quantity.POWER),
    /** Kept under its own name, but without its sentinels. */
    MIN_TEMPERATURE("minTemperatureC", Quantity.TEMPERATURE),

    CAPACITY("capacityAh", Quantity.CHARGE),
    CYCLE_CHARGE("chargeAh", Quantity.CHARGE),
    CYCLE_DISCHARGE("dischargeAh", Quantity.CHARGE),
    LOWEST_VOLTAGE("minVoltageV", Quantity.VOLTAGE),
    SOH("sohPercent", Quantity.PERCENT),
    AGE("ageDays", Quantity.DAYS),
    FULL_CYCLES("equivalentFullCycles", Quantity.COUNT),
    CHARGE_RATE("chargeCRate", Quantity.C_RATE),
    DISCHARGE_RATE("dischargeCRate", Quantity.C_RATE),
    MEAN_SOC("meanSocPercent", Quantity.PERCENT),
    DEPTH("depthOfDischargePercent", Quantity.PERCENT),

    ENERGY_ADDED(Channel.ENERGY_ADDED_KWH, Quantity.ENERGY),
    CHARGER_ENERGY(Channel.CHARGER_ENERGY_KWH, Quantity.ENERGY),
    CHARGER_POWER(Channel.CHARGER_POWER_KW, Quantity.POWER),
    BMS_SOH(Channel.BMS_SOH_PERCENT, Quantity.PERCENT);

    private final String key;
    private final Quantity quantity;

    Field(Channel channel, Quantity quantity) {
        this(channel.key(), quantity);
    }

    Field(String key, Quantity quantity) {
        this.key = key;
        this.quantity = quantity;
    }

    public static Optional<Field> byKey(String key) {
        return Arrays.stream(values()).filter(field -> field.key.equals(key)).findFirst();
    }

    /** Its name in the API, in layouts and in {@code column.<name>}. */
    public String key() {
        return key;
    }

    public Quantity quantity() {
        return quantity;
    }

    public boolean isTime() {
        return quantity == Quantity.TIME;
    }

    public boolean isChannel() {
        return Channel.byKey(key).isPresent();
    }

    /** Whether it measures something, where other fields say whose row it is, or when. */
    public boolean isReading() {
        return !isTime() && quantity != Quantity.TEXT && (quantity != Quantity.COUNT || this == CHARGING);
    }

    /** What is worked out from this field, which itself is kept under its own name; else null. */
    public @Nullable Field feeds() {
        return switch (this) {
            case COUNTER, NET_COUNTER -> CHARGE_COUNTER;
            case POWER -> CURRENT;
            case HEATING, COOLING -> AUXILIARY;
            default -> null;
        };
    }

    /** Whether a column that gives this field is also stored as it is, under its own name, where clients read it. */
    @API(status = INTERNAL)
    public boolean keepsItsColumn() {
        return feeds() != null
                || quantity == Quantity.ENERGY
                || this == DIRECTION
                || this == CHARGER_POWER
                || this == BMS_SOH;
    }
}
