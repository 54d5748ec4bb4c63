package dev.packsight.health.summaries;

import dev.packsight.access.Caller;
import dev.packsight.access.ChecksBatteries;
import dev.packsight.catalog.Catalog;
import dev.packsight.health.assessment.Status;
import dev.packsight.platform.Accepted;
import dev.packsight.platform.Instants;
import dev.packsight.platform.Page;
import dev.packsight.platform.Paging;
import dev.packsight.platform.Problem;
import dev.packsight.platform.Warning;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Fleet health", description = "Which packs need attention, and what to budget")
class FleetHealthController {
    private static final String CSV = "text/csv";
    private static final int ROWS_AT_ONCE = 1000;

    private final Catalog catalog;
    private final Summaries summaries;
    private final Refresher refresher;

    FleetHealthController(Catalog catalog, Summaries summaries, Refresher refresher) {
        this.catalog = catalog;
        this.summaries = summaries;
        this.refresher = refresher;
    }

    /**
     * Rank the fleet. Batteries in service come by status (replace, watch, unknown, ok), then by the nearest end of
     * life. With `Accept: text/csv` the answer is all of them, as a file for a spreadsheet.
     *
     * @param type only batteries of this type
     * @param tag only batteries with this tag
     * @param status only batteries with this status, or with one of several that commas divide
     * @param battery only the battery with this id, in service or not
     * @param retired `true` for the batteries that have left service, in place of those in it
     */
    @ChecksBatteries
    @GetMapping(
            path = "/v1/health",
            produces = {MediaType.APPLICATION_JSON_VALUE, CSV})
    @Nullable
    HealthTable rankFleet(
            Caller caller,
            @RequestParam @Nullable String type,
            @RequestParam @Nullable String tag,
            @RequestParam @Nullable String status,
            @RequestParam @Nullable String battery,
            @RequestParam(defaultValue = "false") boolean retired,
            Paging paging,
            @RequestHeader(defaultValue = "") @Parameter(hidden = true) String accept,
            HttpServletResponse response)
            throws IOException {
        if (battery != null) {
            caller.checkBattery(battery);
        }
        Selection selection = battery == null
                ? new Selection(caller.fleet(), caller.batteries(), type, tag, statuses(status), retired)
                : new Selection(caller.fleet(), Set.of(battery), type, tag, statuses(status), null);
        boolean hasLeft = battery == null
                ? retired
                : catalog.findBattery(caller.fleet(), battery)
                        .filter(found -> found.isRetiredAt(Instants.now()))
                        .isPresent();
        Summaries.Place after = paging.position(Summaries.Place::parse).orElse(Summaries.Place.START);
        int size = paging.fetchSize();
        List<Warning> warnings = refresher.catchUp(caller.fleet());
        Outlook outlook = new Outlook(summaries, caller.fleet());
        if (Accepted.prefersCsv(accept)) {
            writeCsv(selection, summary -> outlook.row(summary, hasLeft), warnings, response);
            return null;
        }
        Page<HealthRow> page = paging.page(
                        summaries.ranked(selection, after, size),
                        summary -> Summaries.Place.of(summary).text())
                .map(summary -> outlook.row(summary, hasLeft));
        return new HealthTable(page.items(), page.next(), Selection.withTypeChecked(warnings, catalog, caller, type));
    }

    /**
     * Count the batteries in service by status.
     *
     * @param type only batteries of this type
     * @param tag only batteries with this tag
     */
    @ChecksBatteries
    @GetMapping("/v1/health/counts")
    HealthCounts countFleet(Caller caller, @RequestParam @Nullable String type, @RequestParam @Nullable String tag) {
        List<Warning> warnings = refresher.catchUp(caller.fleet());
        Map<Status, Integer> counts = summaries.counts(Selection.inService(caller, type, tag));
        return new HealthCounts(
                counts.getOrDefault(Status.REPLACE, 0),
                counts.getOrDefault(Status.WATCH, 0),
                counts.getOrDefault(Status.UNKNOWN, 0),
                counts.getOrDefault(Status.OK, 0),
                Selection.withTypeChecked(warnings, catalog, caller, type));
    }

    /** A file has no place for a warning, so one that would be out of date is not given. */
    private void writeCsv(
            Selection selection,
            Function<Summary, HealthRow> rowOf,
            List<Warning> warnings,
            HttpServletResponse response)
            throws IOException {
        if (!warnings.isEmpty()) {
            response.setHeader(HttpHeaders.RETRY_AFTER, "5");
            throw new Problem(
                    HttpStatus.SERVICE_UNAVAILABLE,
                    "The fleet's summaries are still being worked out after an upload or a new model. Ask again in a few seconds.");
        }
        List<Summary> page = summaries.ranked(selection, Summaries.Place.START, ROWS_AT_ONCE);
        response.setContentType(CSV + ";charset=UTF-8");
        response.setHeader(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=\"fleet-health.csv\"");
        // Not closed on a fault, so that a client sees a broken transfer and not a short file.
        HealthCsv csv = new HealthCsv(response.getOutputStream());
        while (!page.isEmpty()) {
            page.stream().map(rowOf).forEach(csv::write);
            page = summaries.ranked(selection, Summaries.Place.of(page.get(page.size() - 1)), ROWS_AT_ONCE);
        }
        csv.close();
    }

    private static Set<Status> statuses(@Nullable String labels) {
        return labels == null
                ? Set.of()
                : Arrays.stream(labels.split(",", -1))
                        .map(label -> Arrays.stream(Status.values())
                                .filter(status -> status.label().equals(label.strip()))
                                .findFirst()
                                .orElseThrow(() -> Problem.badRequest(
                                        "status is '%s', but must be replace, watch, unknown or ok.".formatted(label))))
                        .collect(Collectors.toSet());
    }
}
