package dev.packsight.history.segments;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.catalog.BatteryType;
import dev.packsight.catalog.ChargingSpec;
import java.util.Locale;
import java.util.Objects;
import org.apiguardian.api.API;

/** Turns the kWh of a charge into Ah, by what is usual for the chemistry, a pack's resistance and a charger's loss. */
@API(status = INTERNAL)
public final class ChargingEnergy {
    /** The open-circuit voltage over the nominal one, at every tenth of a vehicle's displayed SoC. */
    private static final double[] NICKEL = {0.925, 0.957, 0.976, 0.989, 1.0, 1.014, 1.036, 1.062, 1.089, 1.114, 1.142};

    /** The branch of charging, which hysteresis puts about 40 mV above the mean. */
    private static final double[] IRON_PHOSPHATE = {
        0.965, 1.015, 1.029, 1.039, 1.042, 1.043, 1.045, 1.052, 1.055, 1.056, 1.07
    };

    /** The rise of the voltage under a lasting charge of 1 C, as a share of the nominal one: about 0.15 V a cell. */
    private static final double RISE_PER_C = 0.04;

    /** Chargers limit the voltage, so the rise stops growing here. */
    private static final double HIGHEST_C_RATE = 2;

    private static final double AC_EFFICIENCY = 0.89;
    private static final double DC_EFFICIENCY = 0.95;

    /** The most that an on-board charger takes, with a margin for a high grid voltage. */
    private static final double MOST_AC_KW = 22;

    private static final double AC_MARGIN = 1.1;

    private final BatteryType type;
    private final ChargingSpec spec;

    public ChargingEnergy(BatteryType type) {
        this.type = type;
        spec = Objects.requireNonNullElse(type.charging(), ChargingSpec.UNKNOWN);
    }

    /** Whether the type has a voltage or an energy, without which kWh say nothing of its Ah. */
    public boolean isConvertible() {
        return type.ratingVoltageV() != null;
    }

    /** Whether a charge at this mean power is more than the on-board charger can do. */
    public boolean isDc(double powerKw) {
        return powerKw > AC_MARGIN * Objects.requireNonNullElse(spec.maxAcKw(), MOST_AC_KW);
    }

    /** The share of a charger's metered energy that reaches the pack. */
    public double efficiency(boolean dc) {
        Double percent = dc ? spec.dcEfficiencyPercent() : spec.acEfficiencyPercent();
        return percent != null ? percent / 100 : dc ? DC_EFFICIENCY : AC_EFFICIENCY;
    }

    public boolean knowsEfficiency(boolean dc) {
        return (dc ? spec.dcEfficiencyPercent() : spec.acEfficiencyPercent()) != null;
    }

    public boolean knowsChemistry() {
        return type.chemistry() != null;
    }

    /**
     * The charge that this energy brings into the pack: Q = E / (V₀ · (mean OCV over the window + rise · C-rate)). It is
     * NaN for a type that is not convertible. A window that is not known is NaN too, and is taken as the usual one.
     */
    public double chargeAh(double packKwh, double fromPercent, double toPercent, double powerKw) {
        Double ratingV = type.ratingVoltageV();
        if (ratingV == null) {
            return Double.NaN;
        }
        double cRate = powerKw > 0 ? Math.min(HIGHEST_C_RATE, 1000 * powerKw / ratingV / type.ratedCapacityAh()) : 0;
        double share = toPercent >= fromPercent ? meanOpenCircuit(fromPercent, toPercent) : meanOpenCircuit(30, 90);
        return 1000 * packKwh / (ratingV * (share + RISE_PER_C * cRate));
    }

    private double meanOpenCircuit(double fromPercent, double toPercent) {
        String chemistry = Objects.requireNonNullElse(type.chemistry(), "").toUpperCase(Locale.ROOT);
        double[] curve = chemistry.matches(".*(LFP|LMFP|LIFE|IRON).*") ? IRON_PHOSPHATE : NICKEL;
        int parts = 20;
        double sum = 0;
        for (int part = 0; part < parts; part++) {
            double percent = fromPercent + (toPercent - fromPercent) * (part + 0.5) / parts;
            double tenths = Math.max(0, Math.min(10, percent / 10));
            int below = Math.min(9, (int) tenths);
            sum += curve[below] + (curve[below + 1] - curve[below]) * (tenths - below);
        }
        return sum / parts;
    }
}
