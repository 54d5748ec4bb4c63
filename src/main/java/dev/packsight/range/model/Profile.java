package dev.packsight.range.model;

/**
 * All that a forecast needs to know of one vehicle and driver. It is small, so it can be kept between requests.
 *
 * @param habits how they differ from the fleet
 * @param usual how they usually drive
 * @param vehicleTrips how many of the vehicle's trips this rests on
 * @param driverTrips how many of the driver's
 */
public record Profile(Habits habits, UsualDriving usual, int vehicleTrips, int driverTrips) {}
