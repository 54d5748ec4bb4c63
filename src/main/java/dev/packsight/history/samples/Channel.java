package dev.packsight.history.samples;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The readings that Packsight understands. Any other numeric column is kept under its own name. */
public enum Channel {
    CYCLE("cycle"),
    STEP("step"),
    TRIP("trip"),
    VOLTAGE_V("voltageV"),
    /** Positive charges the battery. */
    CURRENT_A("currentA"),
    SOC_PERCENT("socPercent"),
    TEMPERATURE_C("temperatureC"),
    AMBIENT_C("ambientC"),
    SPEED_KMH("speedKmh"),
    ODOMETER_KM("odometerKm"),
    ALTITUDE_M("altitudeM"),
    AUXILIARY_KW("auxiliaryKw"),
    /** One or zero. */
    CHARGING("charging"),
    CELL_MIN_VOLTAGE_V("cellMinVoltageV"),
    CELL_MAX_VOLTAGE_V("cellMaxVoltageV"),
    CHARGER_VOLTAGE_V("chargerVoltageV"),
    CHARGER_CURRENT_A("chargerCurrentA"),
    /** Rises while charging, and may reset at any sample. */
    CHARGE_COUNTER_AH("chargeCounterAh"),
    /** Rises while discharging, and may reset at any sample. */
    DISCHARGE_COUNTER_AH("dischargeCounterAh"),
    DRIVER("driver"),
    /** The energy that went into the pack. Rises while charging, and may reset at any sample. */
    ENERGY_ADDED_KWH("energyAddedKwh"),
    /** The same at the charger's meter, before losses. */
    CHARGER_ENERGY_KWH("chargerEnergyKwh"),
    /** The power at the charger's meter. */
    CHARGER_POWER_KW("chargerPowerKw"),
    /** The state of health that the vehicle's own BMS reports. */
    BMS_SOH_PERCENT("bmsSohPercent");

    private static final Map<String, Channel> BY_KEY =
            Arrays.stream(values()).collect(Collectors.toUnmodifiableMap(Channel::key, channel -> channel));

    /** The channels in their own order, then other columns by name, with cell 2 before cell 10. */
    static final Comparator<String> COLUMN_ORDER = Comparator.<String>comparingInt(
                    key -> byKey(key).map(List.of(values())::indexOf).orElse(Integer.MAX_VALUE))
            .thenComparing(Channel::withNumberPadded);

    private final String key;

    Channel(String key) {
        this.key = key;
    }

    public static Optional<Channel> byKey(String key) {
        return Optional.ofNullable(BY_KEY.get(key));
    }

    /** Its name in the API. */
    public String key() {
        return key;
    }

    public boolean isText() {
        return this == TRIP || this == DRIVER;
    }

    private static String withNumberPadded(String name) {
        for (ListChannel list : ListChannel.values()) {
            if (list.numberOf(name) > 0) {
                return list.column(10_000 + list.numberOf(name));
            }
        }
        return name;
    }
}
