package dev.packsight.simulation;

import java.util.List;

/** The air at a depot in the northern hemisphere, whose local time is UTC. */
record Climate(String depot, double meanC, double seasonalSwingC) {

    static final List<Climate> DEPOTS = List.of(
            new Climate("depot-north", 7, 11), new Climate("depot-centre", 13, 9), new Climate("depot-south", 21, 8));

    private static final double DAILY_SWING_C = 4;

    /** Coldest on 20 January and at 03:00, with spells of weather that last some days. */
    double airC(double epochS) {
        double days = epochS / Routine.DAY_S;
        double weatherC = 3 * Math.sin(days / 1.7 + meanC) + 2.5 * Math.sin(days / 0.73);
        return seasonC(epochS) - DAILY_SWING_C * Math.cos(2 * Math.PI * (days - 3.0 / 24)) + weatherC;
    }

    double seasonC(double epochS) {
        return meanC - seasonalSwingC * Math.cos(2 * Math.PI * (epochS / Routine.DAY_S - 19) / 365.2425);
    }
}
