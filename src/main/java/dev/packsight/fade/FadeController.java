package dev.packsight.fade;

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
class FadeController {
    private final Catalog catalog;
    private final Fades fades;

    FadeController(Catalog catalog, Fades fades) {
        this.catalog = catalog;
        this.fades = fades;
    }

    /**
     * Forecast a battery's capacity, end of life and warranty risk, and what other uses would cost.
     *
     * @param id the battery's id
     * @param version the version of the fade model; the active one unless set
     * @param request the points to estimate, and the use from here on
     */
    @Allow(Role.APP)
    @PostMapping("/v1/batteries/{id}/fade")
    FadeAnswer predictFade(
            Caller caller,
            @PathVariable String id,
            @RequestParam @Nullable Integer version,
            @RequestBody(required = false) @Valid @Nullable FadeRequest request) {
        return fades.predict(
                catalog.battery(caller.fleet(), id), request == null ? FadeRequest.EMPTY : request, version);
    }

    /**
     * Forecast the fade of a new battery of a type, in scenarios side by side.
     *
     * @param type the type's id
     * @param version the version of the fade model; the active one unless set
     * @param request the points to estimate, and the uses to compare
     */
    @PostMapping("/v1/battery-types/{type}/fade")
    FadeAnswer compareFade(
            Caller caller,
            @PathVariable String type,
            @RequestParam @Nullable Integer version,
            @RequestBody(required = false) @Valid @Nullable FadeRequest request) {
        return fades.predictNew(
                catalog.type(caller.fleet(), type), request == null ? FadeRequest.EMPTY : request, version);
    }
}
