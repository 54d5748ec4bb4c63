package dev.packsight.catalog;

import dev.packsight.platform.FleetKey;
import jakarta.persistence.Column;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "battery_type")
class BatteryTypeRow {

    private static final double DEFAULT_END_OF_LIFE_PERCENT = 80;

    @EmbeddedId
    private FleetKey key;

    private double ratedCapacityAh;

    @Column(name = "nominal_voltage_v")
    private @Nullable Double nominalVoltageV;

    private @Nullable String chemistry;

    @Column(name = "min_voltage_v")
    private @Nullable Double minVoltageV;

    private double endOfLifePercent;
    private @Nullable String cellType;
    private @Nullable Vehicle vehicle;
    private @Nullable Warranty warranty;
    private @Nullable Double ratedEnergyKwh;
    private boolean ratedCapacityDerived;
    private @Nullable ChargingSpec charging;

    protected BatteryTypeRow() {}

    BatteryTypeRow(FleetKey key, BatteryTypeSpec spec, Rating rating) {
        this.key = key;
        this.ratedCapacityAh = rating.capacityAh();
        this.ratedCapacityDerived = rating.derived();
        this.ratedEnergyKwh = spec.ratedEnergyKwh();
        this.charging = ChargingSpec.UNKNOWN.equals(spec.charging()) ? null : spec.charging();
        this.nominalVoltageV = spec.nominalVoltageV();
        this.chemistry = spec.chemistry();
        this.minVoltageV = spec.minVoltageV();
        this.endOfLifePercent = Objects.requireNonNullElse(spec.endOfLifePercent(), DEFAULT_END_OF_LIFE_PERCENT);
        this.cellType = spec.cellType();
        this.vehicle = spec.vehicle();
        this.warranty = spec.warranty();
    }

    BatteryType value() {
        return new BatteryType(
                key.fleetId(),
                key.id(),
                ratedCapacityAh,
                nominalVoltageV,
                chemistry,
                minVoltageV,
                endOfLifePercent,
                cellType,
                vehicle,
                warranty,
                ratedEnergyKwh,
                ratedCapacityDerived,
                charging);
    }
}
