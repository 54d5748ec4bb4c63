package dev.packsight.range.model;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * All that a forecast needs to know of one vehicle and driver. It is small, so it can be kept between requests.
 *
 * @param habits how they differ from the fleet
 * @param usual how they usually drive
 * @param vehicleTrips how many of the vehicle's trips this rests on
 * @param driverTrips how many of the driver's
 * @param sohPercent the state of health that was allowed for, if it was measured
 * @param recent what else its latest trips show; null takes the fleet's
 */
public record Profile(
        Habits habits,
        UsualDriving usual,
        int vehicleTrips,
        int driverTrips,
        @Nullable Double sohPercent,
        @API(status = INTERNAL) @Nullable RecentUse recent) {

    @API(status = INTERNAL)
    public Profile {}

    public Profile(Habits habits, UsualDriving usual, int vehicleTrips, int driverTrips, @Nullable Double sohPercent) {
        this(habits, usual, vehicleTrips, driverTrips, sohPercent, null);
    }
}
