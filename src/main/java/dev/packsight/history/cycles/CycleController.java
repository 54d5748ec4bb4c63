package dev.packsight.history.cycles;

import dev.packsight.access.Audit;
import dev.packsight.access.AuditAction;
import dev.packsight.access.Caller;
import dev.packsight.catalog.Battery;
import dev.packsight.catalog.Catalog;
import dev.packsight.history.samples.Samples;
import dev.packsight.platform.Page;
import dev.packsight.platform.Paging;
import dev.packsight.platform.Problem;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/v1/batteries/{id}/cycles")
@Tag(name = "History", description = "What was stored, and what follows from it")
class CycleController {

    private final Catalog catalog;
    private final CycleHistory history;
    private final Audit audit;

    CycleController(Catalog catalog, CycleHistory history, Audit audit) {
        this.catalog = catalog;
        this.history = history;
        this.audit = audit;
    }

    /**
     * List cycles: those found in the samples, and those uploaded.
     *
     * @param id the battery's id
     */
    @GetMapping
    Page<Cycle> listCycles(Caller caller, @PathVariable String id, Paging paging) {
        int first = paging.position(Integer::valueOf).orElse(0);
        List<Cycle> cycles =
                history.cycles(catalog.battery(caller.fleet(), id), first, Integer.MAX_VALUE, paging.fetchSize());
        return paging.page(cycles, cycle -> Long.toString(cycle.cycle() + 1L));
    }

    /**
     * Read a cycle's curves, in the form in which they can be uploaded.
     *
     * @param id the battery's id
     * @param cycle the cycle's number
     */
    @GetMapping("/{cycle}")
    CycleCurves getCycleCurves(
            Caller caller, @PathVariable String id, @PathVariable @Parameter(example = "1") int cycle) {
        Battery battery = catalog.battery(caller.fleet(), id);
        if (history.cycles(battery, cycle, cycle, 1).isEmpty()) {
            throw Problem.notFound(
                    "The battery '%s' has no cycle %d. Its /cycles lists those that it has.".formatted(id, cycle));
        }
        return new CycleCurves(
                cycle,
                curve(battery, Phase.CHARGE, cycle),
                curve(battery, Phase.REST, cycle),
                curve(battery, Phase.DISCHARGE, cycle));
    }

    /**
     * Delete uploaded cycles. Those found in samples go when their samples do.
     *
     * @param id the battery's id
     * @param fromCycle the first number to delete; from the start unless set
     * @param toCycle the last number to delete; to the end unless set
     */
    @DeleteMapping
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Transactional
    void deleteCycles(
            Caller caller,
            @PathVariable @Parameter(example = "my-car") String id,
            @RequestParam @Nullable Integer fromCycle,
            @RequestParam @Nullable Integer toCycle) {
        if (fromCycle != null && toCycle != null && fromCycle > toCycle) {
            throw Problem.badRequest("fromCycle (" + fromCycle + ") is after toCycle (" + toCycle + "). Swap them.");
        }
        history.deleteUploaded(
                catalog.lock(caller.fleet(), id),
                fromCycle == null ? 0 : fromCycle,
                toCycle == null ? Integer.MAX_VALUE : toCycle);
        audit.record(caller.fleet(), AuditAction.CYCLES_DELETED, id, Audit.range(fromCycle, toCycle));
    }

    private @Nullable Map<String, List<@Nullable Double>> curve(Battery battery, Phase phase, int cycle) {
        Samples samples = history.curves(battery, phase, cycle, cycle).get(cycle);
        if (samples == null) {
            return null;
        }
        Map<String, List<@Nullable Double>> columns = new LinkedHashMap<>();
        columns.put("timeS", withNulls(samples.elapsedS()));
        samples.numberColumns().forEach((name, column) -> columns.put(name, withNulls(column)));
        return columns;
    }

    private static List<@Nullable Double> withNulls(double[] column) {
        List<@Nullable Double> values = new ArrayList<>();
        for (double value : column) {
            values.add(Double.isNaN(value) ? null : value);
        }
        return values;
    }

    /**
     * The phases of a cycle. Each has `timeS`, from its own start, and a list for each numeric channel.
     *
     * @param cycle the cycle's number
     * @param charge the charge
     * @param rest the rest after the charge
     * @param discharge the discharge
     */
    record CycleCurves(
            int cycle,
            @Nullable Map<String, List<@Nullable Double>> charge,
            @Nullable Map<String, List<@Nullable Double>> rest,
            @Nullable Map<String, List<@Nullable Double>> discharge) {}
}
