package dev.packsight.range;

import dev.packsight.access.Allow;
import dev.packsight.access.Caller;
import dev.packsight.access.Role;
import dev.packsight.catalog.Catalog;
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

    private final Catalog catalog;
    private final Ranges ranges;

    RangeController(Catalog catalog, Ranges ranges) {
        this.catalog = catalog;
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
            @RequestBody(required = false) @Valid @Nullable RangeRequest request) {
        return ranges.predict(
                catalog.battery(caller.fleet(), id), request == null ? RangeRequest.EMPTY : request, version);
    }
}
