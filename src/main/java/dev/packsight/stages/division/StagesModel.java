package dev.packsight.stages.division;

import org.jspecify.annotations.Nullable;

/**
 * The artifact: what the batteries of a type share.
 *
 * @param settings how they are divided
 * @param discharges for repeated discharges; null if training saw none
 * @param charges for charges over a common window; null if training saw none, or had discharges for every battery
 * @param checkupSignificance the significance of one check-up's test
 */
public record StagesModel(
        Settings settings,
        @Nullable CurveModel discharges,
        @Nullable CurveModel charges,
        double checkupSignificance) {

    /** Check-ups are few and hold one number each, so a stage learns from fewer of them than of curves. */
    public static final int CHECKUP_WINDOW = 8;

    /** What answers before any training: no sources, and limits from theory alone. */
    public static final StagesModel PRIOR =
            new StagesModel(Settings.DEFAULT, null, null, Settings.DEFAULT.nominalSignificance());

    static final TrendMonitor CHECKUP_MONITOR =
            new TrendMonitor(CHECKUP_WINDOW, new double[] {DefaultRule.CAPACITY_RESOLUTION});

    /** The model of discharges, or the one that needs no training. */
    public CurveModel dischargesOrPrior() {
        return discharges != null ? discharges : new CurveModel(null, null, settings.nominalSignificance());
    }

    public Division divide(CapacitySeries capacities) {
        return CHECKUP_MONITOR.divide(capacities.observations(), checkupSignificance);
    }
}
