package dev.packsight.charging;

import dev.packsight.access.Allow;
import dev.packsight.access.Caller;
import dev.packsight.access.Role;
import dev.packsight.catalog.RecentBatteries;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.validation.Valid;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Predictions", description = "What the models say of a battery")
class ChargingController {
    private final RecentBatteries batteries;
    private final ChargeTimes times;
    private final Itineraries itineraries;

    ChargingController(RecentBatteries batteries, ChargeTimes times, Itineraries itineraries) {
        this.batteries = batteries;
        this.times = times;
        this.itineraries = itineraries;
    }

    /**
     * Predict the time and energy to charge to a target. It learns from the vehicle's own charges and its type's, and
     * needs no training.
     *
     * @param id the battery's id
     * @param request the target and the charger
     */
    @Allow(Role.APP)
    @PostMapping("/v1/batteries/{id}/charging")
    ChargingAnswer predictCharging(
            Caller caller, @PathVariable String id, @RequestBody @Valid ChargingRequest request) {
        return times.predict(batteries.battery(caller.fleet(), id), request);
    }

    /**
     * Plan where to charge on a route, for how long and to what level. The plan is the quickest that stays above the
     * reserve with a probability of 95%; if there is none, a 422 names the stretch.
     *
     * @param id the battery's id
     * @param version the version of the range model; the active one unless set
     * @param request the journey and its chargers
     */
    @Allow(Role.APP)
    @PostMapping("/v1/batteries/{id}/itinerary")
    ItineraryAnswer planItinerary(
            Caller caller,
            @PathVariable String id,
            @RequestParam @Nullable Integer version,
            @RequestBody @Valid ItineraryRequest request) {
        return itineraries.plan(batteries.battery(caller.fleet(), id), request, version);
    }
}
