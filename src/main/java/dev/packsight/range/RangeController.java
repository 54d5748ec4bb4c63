package dev.packsight.range;

import dev.packsight.access.Allow;
import dev.packsight.access.Caller;
import dev.packsight.access.ChecksBatteries;
import dev.packsight.access.Role;
import dev.packsight.catalog.RecentBatteries;
import dev.packsight.platform.Violations;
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
class RangeController {

    private final RecentBatteries batteries;
    private final Ranges ranges;
    private final Dispatcher dispatcher;
    private final Violations violations;

    RangeController(RecentBatteries batteries, Ranges ranges, Dispatcher dispatcher, Violations violations) {
        this.violations = violations;
        this.dispatcher = dispatcher;
        this.batteries = batteries;
        this.ranges = ranges;
    }

    /**
     * Predict the charge left after a planned journey, and the range from there.
     *
     * @param id the battery's id
     * @param version the version of the range model; the active one unless set
     * @param request the plan
     */
    @Allow(Role.APP)
    @PostMapping("/v1/batteries/{id}/range")
    RangeAnswer predictRange(
            Caller caller,
            @PathVariable String id,
            @RequestParam @Nullable Integer version,
            @RequestBody(required = false) @Nullable RangeRequest request) {
        if (request != null && !request.isPlainlyValid()) {
            violations.refuseFirst(request);
        }
        RangeRequest plan = request == null ? RangeRequest.EMPTY : request;
        return ranges.predict(batteries.battery(caller.fleet(), id), plan, RequestedLegs.of(plan), version);
    }

    /**
     * Find who can take a route. One plan is put to many vehicles, each with its own charge, habits and present
     * capacity, and they are ranked by the probability of arrival.
     *
     * @param request the plan, and the vehicles to ask
     */
    @ChecksBatteries
    @PostMapping("/v1/range")
    DispatchAnswer rankVehicles(Caller caller, @RequestBody @Valid DispatchRequest request) {
        return dispatcher.rank(caller, request);
    }
}
