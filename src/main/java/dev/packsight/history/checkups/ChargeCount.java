package dev.packsight.history.checkups;

/**
 * The capacity that one charge shows.
 *
 * @param capacityAh the charge passed over the SoC gained
 * @param socPoints the SoC that was counted, which leaves out silences and jumps
 * @param fromPercent the SoC at which counting began
 * @param toPercent the SoC at which it ended
 * @param countingError the standard deviation that sampling alone gives the capacity, as a share of it
 */
record ChargeCount(double capacityAh, double socPoints, double fromPercent, double toPercent, double countingError) {}
