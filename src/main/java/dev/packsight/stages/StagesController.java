package dev.packsight.stages;

import dev.packsight.access.Allow;
import dev.packsight.access.Caller;
import dev.packsight.access.Role;
import dev.packsight.catalog.Catalog;
import dev.packsight.history.cycles.AtCycle;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Predictions", description = "What the models say of a battery")
class StagesController {

    private final Catalog catalog;
    private final Stages stages;

    StagesController(Catalog catalog, Stages stages) {
        this.catalog = catalog;
        this.stages = stages;
    }

    /**
     * Divide a battery's life into stages of ageing, and find the knee of its capacity.
     *
     * @param id the battery's id
     * @param atCycle answer from what was recorded before this cycle's discharge; from everything unless set
     * @param basis what to find the stages from; chosen from what the battery has unless set
     * @param version the version of the stages model; the active one unless set
     */
    @Allow(Role.APP)
    @GetMapping("/v1/batteries/{id}/stages")
    StagesAnswer divideIntoStages(
            Caller caller,
            @PathVariable String id,
            @RequestParam @Nullable Integer atCycle,
            @RequestParam @Nullable Basis basis,
            @RequestParam @Nullable Integer version) {
        AtCycle.check(atCycle);
        return stages.answer(
                catalog.battery(caller.fleet(), id), atCycle == null ? Integer.MAX_VALUE : atCycle - 1, basis, version);
    }
}
