package dev.packsight.history.segments;

import org.jspecify.annotations.Nullable;

/**
 * The charge and energy of a segment, from the best that its feed has. What is not known is null.
 *
 * @param chargerKwh of a charge, the energy at the charger's meter
 */
record Throughput(
        SegmentBasis basis,
        @Nullable Double inAh,
        @Nullable Double outAh,
        @Nullable Double netKwh,
        @Nullable Double chargerKwh) {
    /**
     * That of a charge whose energy is known in the pack, at the charger or both; the other is NaN.
     *
     * @param dc whether the charger is DC, if that is known
     */
    static Throughput ofEnergy(
            SegmentBasis basis,
            ChargingEnergy energy,
            double addedKwh,
            double chargerKwh,
            double hours,
            double fromPercent,
            double toPercent,
            @Nullable Boolean dc) {
        double packKwh = addedKwh > 0 || Double.isNaN(chargerKwh)
                ? addedKwh
                : chargerKwh * energy.efficiency(dc != null ? dc : energy.isDc(chargerKwh / hours));
        double ah = energy.chargeAh(packKwh, fromPercent, toPercent, packKwh / hours);
        return new Throughput(basis, orNull(ah), orNull(0 * ah), orNull(packKwh), orNull(chargerKwh));
    }

    static @Nullable Double orNull(double value) {
        return Double.isFinite(value) ? value : null;
    }

    @Nullable
    Double netAh() {
        return inAh == null || outAh == null ? null : inAh - outAh;
    }
}
