package dev.packsight.registry;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.catalog.BatteryType;
import dev.packsight.catalog.ChargingSpec;
import dev.packsight.catalog.Vehicle;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Objects;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** The fields of a battery type that can change what training reads. */
@API(status = INTERNAL)
public enum TypeField {
    RATED_CAPACITY("ratedCapacityAh"),
    RATED_ENERGY("ratedEnergyKwh"),
    NOMINAL_VOLTAGE("nominalVoltageV"),
    MIN_VOLTAGE("minVoltageV"),
    CHEMISTRY("chemistry"),
    END_OF_LIFE("endOfLifePercent"),
    VEHICLE("vehicle"),
    CHARGING_LOSSES("charging");

    private final String key;

    TypeField(String key) {
        this.key = key;
    }

    /** Its name in the API. */
    String key() {
        return key;
    }

    /** Its value as a message gives it. */
    String in(BatteryType type) {
        Vehicle vehicle = type.vehicle();
        ChargingSpec charging = Objects.requireNonNullElse(type.charging(), ChargingSpec.UNKNOWN);
        return switch (this) {
            case RATED_CAPACITY -> text(type.ratedCapacityAh());
            case RATED_ENERGY -> text(type.ratedEnergyKwh());
            case NOMINAL_VOLTAGE -> text(type.nominalVoltageV());
            case MIN_VOLTAGE -> text(type.minVoltageV());
            case CHEMISTRY -> Objects.requireNonNullElse(type.chemistry(), "unset");
            case END_OF_LIFE -> text(type.endOfLifePercent());
            case VEHICLE ->
                vehicle == null
                        ? "unset"
                        : "%s kg, drag %s over %s m2, rolling %s"
                                .formatted(
                                        text(vehicle.massKg()),
                                        text(vehicle.dragCoefficient()),
                                        text(vehicle.frontalAreaM2()),
                                        text(vehicle.rollingResistance()));
            case CHARGING_LOSSES ->
                "AC efficiency %s, DC %s"
                        .formatted(text(charging.acEfficiencyPercent()), text(charging.dcEfficiencyPercent()));
        };
    }

    private static String text(@Nullable Double value) {
        return value == null
                ? "unset"
                : new BigDecimal(value, new MathContext(6)).stripTrailingZeros().toPlainString();
    }
}
