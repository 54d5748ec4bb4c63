package dev.packsight.health.plan;

import dev.packsight.access.Caller;
import dev.packsight.access.ChecksBatteries;
import dev.packsight.catalog.Catalog;
import dev.packsight.health.summaries.Refresher;
import dev.packsight.health.summaries.Selection;
import dev.packsight.health.summaries.Summaries;
import dev.packsight.platform.Instants;
import dev.packsight.platform.Warning;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Fleet health")
class PlanController {

    private final Catalog catalog;
    private final Summaries summaries;
    private final Refresher refresher;

    PlanController(Catalog catalog, Summaries summaries, Refresher refresher) {
        this.catalog = catalog;
        this.summaries = summaries;
        this.refresher = refresher;
    }

    /**
     * Plan replacements. The answer has how many packs reach their end of life in each coming quarter, what they will
     * cost, and which to claim before their warranty ends.
     *
     * @param type only batteries of this type
     * @param tag only batteries with this tag
     * @param quarters how many calendar quarters to plan, from 1 to 80
     * @param packPrice the price of one pack, in any currency; without it there are no costs
     * @param from when the plan begins; now unless set
     */
    @ChecksBatteries
    @GetMapping("/v1/replacement-plan")
    ReplacementPlan planReplacements(
            Caller caller,
            @RequestParam @Nullable String type,
            @RequestParam @Nullable String tag,
            @RequestParam(defaultValue = "8") int quarters,
            @RequestParam @Parameter(example = "9000") @Nullable Double packPrice,
            @RequestParam @Nullable Instant from) {
        Planner planner = new Planner(from, Instants.now(), quarters, packPrice);
        List<Warning> warnings = refresher.catchUp(caller.fleet());
        summaries.forEachForecast(Selection.inService(caller, type, tag), planner::add);
        return planner.plan(Selection.withTypeChecked(warnings, catalog, caller, type));
    }
}
