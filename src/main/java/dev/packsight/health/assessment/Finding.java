package dev.packsight.health.assessment;

import dev.packsight.history.checkups.ChargingCapacity;
import dev.packsight.history.checkups.EnergyAssumptions;
import dev.packsight.history.checkups.Source;
import dev.packsight.numerics.Estimate;
import dev.packsight.platform.Instants;
import dev.packsight.platform.Warning;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The latest capacity by one source of check-ups. */
record Finding(Estimate capacityAh, Evidence evidence, List<Warning> warnings) {

    private static final double LONG_CHARGE_POINTS = 30;

    static Finding ofCharging(ChargingCapacity charging) {
        double meanPoints = charging.socPoints() / charging.charges();
        boolean hasClock = Instants.isClockTime(charging.to());
        Evidence evidence = new Evidence(
                Source.CHARGING,
                charging.charges(),
                hasClock ? charging.from() : null,
                hasClock ? charging.to() : null,
                null,
                describe(charging),
                charging.assumed());
        return new Finding(
                charging.capacityAh(),
                evidence,
                meanPoints >= LONG_CHARGE_POINTS
                        ? List.of()
                        : List.of(new Warning(
                                "short-charges",
                                String.format(
                                        Locale.ROOT,
                                        "Only %.0f points of SoC could be counted in the average charge, so the interval is wide. A charge of 50 points narrows it.",
                                        meanPoints))));
    }

    private static String describe(ChargingCapacity charging) {
        String charges = String.format(
                Locale.ROOT,
                "over SoC gained, in %d ordinary %s with %.0f points of SoC in all.",
                charging.charges(),
                charging.charges() == 1 ? "charge" : "charges",
                charging.socPoints());
        EnergyAssumptions assumed = charging.assumed();
        if (assumed == null) {
            return "Charge passed " + charges
                    + " The figure inherits the SoC scale of the battery management system, and the gain of its current sensor.";
        }
        return "Energy charged " + charges + " It assumes the usual voltage of the chemistry and resistance of a pack"
                + efficiency("AC", assumed.acEfficiencyPercent()) + efficiency("DC", assumed.dcEfficiencyPercent())
                + String.format(
                        Locale.ROOT,
                        ". The interval allows %.1f%% for these assumptions.",
                        1.645 * assumed.errorPercent());
    }

    private static String efficiency(String charger, @Nullable Double percent) {
        return percent == null
                ? ""
                : String.format(
                        Locale.ROOT,
                        ", and that about %.0f%% of the energy metered at %s chargers reaches the pack",
                        percent,
                        charger);
    }

    /** The width of the interval, as a share of the capacity. */
    double width() {
        return (capacityAh.high() - capacityAh.low()) / capacityAh.value();
    }

    boolean overlaps(Finding other) {
        return capacityAh.low() <= other.capacityAh.high() && other.capacityAh.low() <= capacityAh.high();
    }
}
