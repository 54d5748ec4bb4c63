package dev.packsight.history.checkups;

import dev.packsight.catalog.BatteryType;
import dev.packsight.history.segments.ChargingEnergy;
import dev.packsight.history.sessions.ChargingSession;
import dev.packsight.history.sessions.StoredSession;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A charge whose capacity follows from its energy, by the usual voltage and losses.
 *
 * @param count the capacity that it shows if those hold
 * @param assumptions what may make it err, in the same way as other charges
 */
record MeteredCharge(
        Instant start, Instant end, @Nullable Double odometerKm, ChargeCount count, List<Assumption> assumptions) {
    /** Beyond these, the energy or the SoC belongs to something else. */
    private static final double LEAST_SHARE_OF_RATED = 0.2;

    private static final double MOST_SHARE_OF_RATED = 2.5;

    private static final double NEARLY_FULL_PERCENT = 98.5;

    /** Chargers whose powers differ by less than this factor are taken to be of one kind. */
    private static final double POWER_BAND = 1.6;

    /**
     * An error that all charges of one name share.
     *
     * @param deviation its standard deviation beforehand, in a unit of its own
     * @param loading the share of this charge's capacity that one such unit makes
     */
    record Assumption(String name, double deviation, double loading) {
        /** An error that is itself a share of the capacity. */
        Assumption(String name, double deviation) {
            this(name, deviation, 1);
        }
    }

    static final String VOLTAGE = "voltage";
    static final String AC_LOSS = "ac-loss";
    static final String DC_LOSS = "dc-loss";

    static Optional<MeteredCharge> of(Measurement measurement, BatteryType type) {
        return of(
                measurement.start(),
                measurement.end(),
                measurement.odometerKm(),
                Objects.requireNonNull(measurement.energy()),
                null,
                type);
    }

    static Optional<MeteredCharge> of(StoredSession stored, BatteryType type) {
        ChargingSession session = stored.session();
        boolean atCharger = session.energyAddedKwh() == null || session.energyAddedKwh() == 0;
        Double kwh = atCharger ? session.chargerEnergyKwh() : session.energyAddedKwh();
        if (kwh == null || session.socStartPercent() == null || session.socEndPercent() == null) {
            return Optional.empty();
        }
        double points = session.socEndPercent() - session.socStartPercent();
        EnergyCount energy = new EnergyCount(
                kwh,
                atCharger,
                session.hours() > 0 ? kwh / session.hours() : Double.NaN,
                points,
                session.socStartPercent(),
                session.socEndPercent(),
                Math.hypot(EnergyCount.ROUNDING_POINTS, stored.socErrorPoints()) / points);
        return points < ChargeCounter.LEAST_SOC_POINTS
                ? Optional.empty()
                : of(session.start(), session.end(), session.odometerKm(), energy, session, type);
    }

    private static Optional<MeteredCharge> of(
            Instant start,
            Instant end,
            @Nullable Double odometerKm,
            EnergyCount energy,
            @Nullable ChargingSession session,
            BatteryType type) {
        ChargingEnergy conversion = new ChargingEnergy(type);
        boolean dc =
                Objects.requireNonNullElse(session == null ? null : session.dc(), conversion.isDc(energy.powerKw()));
        double packKwh = energy.kwh() * (energy.atCharger() ? conversion.efficiency(dc) : 1);
        double capacityAh = 100
                / energy.socPoints()
                * conversion.chargeAh(packKwh, energy.fromPercent(), energy.toPercent(), energy.powerKw());
        double share = capacityAh / type.ratedCapacityAh();
        if (!(share >= LEAST_SHARE_OF_RATED && share <= MOST_SHARE_OF_RATED)) {
            return Optional.empty();
        }
        List<Assumption> assumptions = new ArrayList<>();
        assumptions.add(new Assumption(VOLTAGE, conversion.knowsChemistry() ? 0.015 : 0.02));
        if (energy.toPercent() >= NEARLY_FULL_PERCENT) {
            // Many a BMS holds its SoC at the top while the cells go on filling, by a few points' worth.
            assumptions.add(new Assumption("top-off", 2, 1 / energy.socPoints()));
        }
        long band =
                energy.powerKw() > 0 ? Math.round(Math.log(energy.powerKw()) / Math.log(POWER_BAND)) : Long.MIN_VALUE;
        if (energy.atCharger()) {
            String loss = dc ? DC_LOSS : AC_LOSS;
            // On-board chargers keep 83 to 94%, and DC chargers 92 to 98% after their meter.
            assumptions.add(new Assumption(loss, conversion.knowsEfficiency(dc) ? 0.007 : dc ? 0.015 : 0.025));
            assumptions.add(new Assumption(loss + " at " + band, dc ? 0.008 : 0.015));
            if (session != null && session.charger() != null) {
                assumptions.add(new Assumption("charger " + session.charger(), 0.015));
            }
        } else {
            assumptions.add(new Assumption("resistance at " + band, 0.005));
        }
        return Optional.of(new MeteredCharge(
                start,
                end,
                odometerKm,
                new ChargeCount(
                        capacityAh,
                        energy.socPoints(),
                        energy.fromPercent(),
                        energy.toPercent(),
                        energy.countingError()),
                assumptions));
    }

    boolean overlaps(Instant from, Instant to) {
        return start.isBefore(to) && end.isAfter(from);
    }
}
