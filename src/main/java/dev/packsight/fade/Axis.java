package dev.packsight.fade;

/** The measures of how far into its life a battery is, the most telling first. */
enum Axis {
    DAYS("ageDays"),
    FULL_CYCLES("equivalentFullCycles"),
    CYCLE("cycle"),
    DISTANCE("odometerKm");

    final String field;

    Axis(String field) {
        this.field = field;
    }
}
