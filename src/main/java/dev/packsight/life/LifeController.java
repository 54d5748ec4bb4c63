package dev.packsight.life;

import dev.packsight.access.Allow;
import dev.packsight.access.Caller;
import dev.packsight.access.Role;
import dev.packsight.catalog.Battery;
import dev.packsight.catalog.Catalog;
import dev.packsight.history.cycles.AtCycle;
import dev.packsight.life.model.LifeModel;
import dev.packsight.platform.Page;
import dev.packsight.platform.Paging;
import dev.packsight.platform.Problem;
import dev.packsight.registry.Versioned;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Predictions", description = "What the models say of a battery")
class LifeController {
    private final Catalog catalog;
    private final RemainingLife remaining;

    LifeController(Catalog catalog, RemainingLife remaining) {
        this.catalog = catalog;
        this.remaining = remaining;
    }

    /**
     * Predict the cycles that a battery has left, and whether to replace it.
     *
     * @param id the battery's id
     * @param atCycle answer from what was recorded before this cycle's discharge; the latest cycle unless set
     * @param withinCycles the horizon of `probabilityOfFailure` and `replace`; 50 unless set
     * @param failureCost what a failure in service costs beyond a planned replacement; 100 unless set
     * @param cycleCost what each cycle of life thrown away costs, in the same unit; 1 unless set
     * @param version the version of the life model; the active one unless set
     */
    @Allow(Role.APP)
    @GetMapping("/v1/batteries/{id}/life")
    LifeAnswer predictLife(
            Caller caller,
            @PathVariable String id,
            @RequestParam @Nullable Integer atCycle,
            @RequestParam @Nullable Integer withinCycles,
            @RequestParam @Nullable Double failureCost,
            @RequestParam @Nullable Double cycleCost,
            @RequestParam @Nullable Integer version) {
        Battery battery = catalog.battery(caller.fleet(), id);
        AtCycle.check(atCycle);
        Stakes stakes = Stakes.of(withinCycles, failureCost, cycleCost);
        return remaining.answer(battery, remaining.version(battery.type(), version), atCycle, stakes);
    }

    /**
     * List the cooling behaviours that a life model found, the most common first.
     *
     * @param type the battery type's id
     * @param version the version of the life model; the active one unless set
     */
    @GetMapping("/v1/battery-types/{type}/life/behaviours")
    Page<LifeBehaviour> listBehaviours(
            Caller caller, @PathVariable String type, @RequestParam @Nullable Integer version, Paging paging) {
        Versioned<LifeModel> found = remaining.version(catalog.type(caller.fleet(), type), version);
        int after = paging.position(Integer::valueOf).orElse(0);
        List<Integer> ids = IntStream.rangeClosed(
                        1, found.model().mixture().behaviours().size())
                .filter(id -> id > after)
                .limit(paging.fetchSize())
                .boxed()
                .toList();
        return paging.page(ids, String::valueOf).map(id -> LifeBehaviour.of(found, id));
    }

    /**
     * Look at one cooling behaviour: its curve, its share and its remaining life.
     *
     * @param type the battery type's id
     * @param behaviour its number, as an answer's `behaviour.id` gives it
     * @param version the version of the life model; the active one unless set
     */
    @GetMapping("/v1/battery-types/{type}/life/behaviours/{behaviour}")
    LifeBehaviour getBehaviour(
            Caller caller,
            @PathVariable String type,
            @Parameter(example = "1") @PathVariable int behaviour,
            @RequestParam @Nullable Integer version) {
        Versioned<LifeModel> found = remaining.version(catalog.type(caller.fleet(), type), version);
        int count = found.model().mixture().behaviours().size();
        if (behaviour < 1 || behaviour > count) {
            throw Problem.notFound("There is no behaviour %d. Those of version %d are 1 to %d."
                    .formatted(behaviour, found.ref().version(), count));
        }
        return LifeBehaviour.of(found, behaviour);
    }
}
