package dev.packsight.history.samples;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.packsight.access.Audit;
import dev.packsight.access.AuditAction;
import dev.packsight.access.Caller;
import dev.packsight.catalog.Battery;
import dev.packsight.catalog.Catalog;
import dev.packsight.platform.Accepted;
import dev.packsight.platform.Page;
import dev.packsight.platform.Paging;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/v1/batteries/{id}/samples")
@Tag(name = "History", description = "What was stored, and what follows from it")
class SampleController {

    private static final String CSV = "text/csv";

    /** Where a page ended: an instant, and how many of its rows were given. */
    private record Position(long micros, int rowsGiven) {
        static Position parse(String text) {
            String[] parts = text.split(" ", 2);
            return new Position(Long.parseLong(parts[0]), Integer.parseUnsignedInt(parts[1]));
        }
    }

    /** The layouts of an export. */
    enum Format {
        @JsonProperty("csv")
        CSV,
        @JsonProperty("bdf")
        BDF
    }

    private final Catalog catalog;
    private final SampleHistory history;
    private final Exports exports;
    private final Audit audit;

    SampleController(Catalog catalog, SampleHistory history, Exports exports, Audit audit) {
        this.catalog = catalog;
        this.history = history;
        this.exports = exports;
        this.audit = audit;
    }

    /**
     * Read samples. With `Accept: text/csv` or a `format` the answer is all of them, as a file that uploads again
     * unchanged.
     *
     * @param id the battery's id
     * @param from the earliest time to give
     * @param to the latest time to give
     * @param format `csv` for a file under the channels' names, `bdf` for Battery Data Format
     * @param raw `true` also gives the values that are set aside as glitches
     */
    @GetMapping(produces = {MediaType.APPLICATION_JSON_VALUE, CSV})
    @Nullable
    Page<Sample> readSamples(
            Caller caller,
            @PathVariable String id,
            @RequestParam @Nullable Instant from,
            @RequestParam @Nullable Instant to,
            @RequestParam @Nullable Format format,
            @RequestParam(defaultValue = "false") boolean raw,
            Paging paging,
            @RequestHeader(defaultValue = "") @Parameter(hidden = true) String accept,
            HttpServletResponse response)
            throws IOException {
        Battery battery = catalog.battery(caller.fleet(), id);
        Span span = Span.requested(from, to);
        if (format == null && !Accepted.prefersCsv(accept)) {
            return exports.atOneMoment(() -> page(battery, span, raw, paging));
        }
        exports.send(battery, span, format == Format.BDF, raw, response);
        return null;
    }

    /**
     * Delete samples, with all that was derived from them. Without a range, all of them go.
     *
     * @param id the battery's id
     * @param from the earliest time to delete
     * @param to the latest time to delete
     */
    @DeleteMapping
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Transactional
    void deleteSamples(
            Caller caller,
            @PathVariable @Parameter(example = "my-car") String id,
            @RequestParam @Nullable Instant from,
            @RequestParam @Nullable Instant to) {
        history.delete(catalog.lock(caller.fleet(), id), Span.requested(from, to));
        audit.record(caller.fleet(), AuditAction.SAMPLES_DELETED, id, Audit.range(from, to));
    }

    private Page<Sample> page(Battery battery, Span span, boolean raw, Paging paging) {
        Position after = paging.position(Position::parse).orElse(new Position(span.fromMicros(), 0));
        List<Sample> found = new ArrayList<>();
        Span rest = new Span(Math.max(after.micros(), span.fromMicros()), span.toMicros());
        Iterator<Samples> tables = (raw ? history.scan(battery, rest) : history.scanCleaned(battery, rest)).iterator();
        while (found.size() < paging.fetchSize() && tables.hasNext()) {
            Samples table = tables.next();
            int given = Math.min(Math.max(0, after.rowsGiven()), table.countUntil(after.micros()));
            for (int row = given; row < table.size() && found.size() < paging.fetchSize(); row++) {
                found.add(new Sample(table, row));
            }
        }
        return paging.page(found, Sample::position);
    }
}
