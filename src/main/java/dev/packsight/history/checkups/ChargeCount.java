package dev.packsight.history.checkups;

/**
 * The capacity that one charge shows.
 *
 * @param capacityAh the charge passed over the SoC gained
 * @param socPoints the SoC that was counted
 * @param countingError the standard deviation that sampling alone gives the capacity, as a share of it
 */
record ChargeCount(double capacityAh, double socPoints, double countingError) {}
