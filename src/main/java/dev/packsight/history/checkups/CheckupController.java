package dev.packsight.history.checkups;

import dev.packsight.access.Audit;
import dev.packsight.access.AuditAction;
import dev.packsight.access.Caller;
import dev.packsight.catalog.Catalog;
import dev.packsight.history.samples.Span;
import dev.packsight.numerics.Estimate;
import dev.packsight.platform.Page;
import dev.packsight.platform.Paging;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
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
@RequestMapping("/v1/batteries/{id}/checkups")
@Tag(name = "History", description = "What was stored, and what follows from it")
class CheckupController {

    private final Catalog catalog;
    private final CheckupHistory history;
    private final Audit audit;

    CheckupController(Catalog catalog, CheckupHistory history, Audit audit) {
        this.catalog = catalog;
        this.history = history;
        this.audit = audit;
    }

    /**
     * List check-ups, from the earliest. They are uploaded, from full discharges, or measured from ordinary charging.
     *
     * @param id the battery's id
     * @param source only those from this source
     */
    @GetMapping
    Page<CheckupEntry> listCheckups(
            Caller caller, @PathVariable String id, @RequestParam @Nullable Source source, Paging paging) {
        List<Checkup> all = history.checkups(catalog.battery(caller.fleet(), id));
        int first = Math.max(0, paging.position(Integer::valueOf).orElse(0));
        List<Integer> wanted = IntStream.range(first, all.size())
                .filter(index -> source == null || all.get(index).source() == source)
                .limit(paging.fetchSize())
                .boxed()
                .toList();
        return paging.page(wanted, index -> Integer.toString(index + 1)).map(index -> CheckupEntry.of(all.get(index)));
    }

    /**
     * Delete uploaded check-ups. With neither from nor to, all go. Measured ones go when their samples do.
     *
     * @param id the battery's id
     * @param from only those uploaded with this time or a later one
     * @param to only those uploaded with this time or an earlier one
     */
    @DeleteMapping
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Transactional
    void deleteCheckups(
            Caller caller,
            @PathVariable @Parameter(example = "my-car") String id,
            @RequestParam @Nullable Instant from,
            @RequestParam @Nullable Instant to) {
        Span span = Span.requested(from, to);
        history.deleteUploaded(
                catalog.lock(caller.fleet(), id),
                position -> position.time() == null
                        ? from == null && to == null
                        : !position.time().isBefore(span.from())
                                && !position.time().isAfter(span.to()));
        audit.record(caller.fleet(), AuditAction.CHECKUPS_DELETED, id, Audit.range(from, to));
    }

    /**
     * A battery's capacity at one point of its life, and its use since the check-up before. What is not known is null.
     *
     * @param source where the capacity comes from
     * @param time when it was taken; for ordinary charging, the end of the week's last charge
     * @param ageDays the days since the battery's life began
     * @param cycle the cycle's number
     * @param equivalentFullCycles the charge drawn so far over the rated capacity: as uploaded, or counted on from the last figure by what was recorded
     * @param odometerKm the distance driven so far
     * @param capacityAh the capacity
     * @param sohPercent the capacity over the rated capacity
     * @param capacityEstimateAh for ordinary charging, the capacity with its interval
     * @param charges for ordinary charging, the number of charges pooled
     * @param temperatureC the battery's temperature, averaged over time
     * @param chargeCRate the charging current over the rated capacity
     * @param dischargeCRate the discharging current over the rated capacity
     * @param meanSocPercent the state of charge, averaged over time
     * @param depthOfDischargePercent the charge drawn between two charges, as a share of the rated capacity
     * @param throughputAh the charge that went in plus the charge that came out
     * @param fastChargeSharePercent the share of the charged Ah that came from charges at 0.4 C or more
     */
    record CheckupEntry(
            Source source,
            @Nullable Instant time,
            @Nullable Double ageDays,
            @Nullable Integer cycle,
            @Nullable Double equivalentFullCycles,
            @Nullable Double odometerKm,
            double capacityAh,
            double sohPercent,
            @Nullable Estimate capacityEstimateAh,
            @Nullable Integer charges,
            @Nullable Double temperatureC,
            @Nullable Double chargeCRate,
            @Nullable Double dischargeCRate,
            @Nullable Double meanSocPercent,
            @Nullable Double depthOfDischargePercent,
            @Nullable Double throughputAh,
            @Nullable Double fastChargeSharePercent) {

        static CheckupEntry of(Checkup checkup) {
            Position position = checkup.position();
            ChargingCapacity charging = checkup.charging();
            Conditions conditions = checkup.use().conditions();
            return new CheckupEntry(
                    checkup.source(),
                    position.time(),
                    position.ageDays(),
                    position.cycle(),
                    position.equivalentFullCycles(),
                    position.odometerKm(),
                    checkup.capacityAh(),
                    checkup.sohPercent(),
                    charging == null ? null : charging.capacityAh(),
                    charging == null ? null : charging.charges(),
                    conditions.temperatureC(),
                    conditions.chargeCRate(),
                    conditions.dischargeCRate(),
                    conditions.meanSocPercent(),
                    conditions.depthOfDischargePercent(),
                    checkup.use().throughputAh(),
                    checkup.use().fastChargeSharePercent());
        }
    }
}
