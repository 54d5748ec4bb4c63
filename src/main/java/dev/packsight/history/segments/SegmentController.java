package dev.packsight.history.segments;

import dev.packsight.access.Caller;
import dev.packsight.catalog.Battery;
import dev.packsight.catalog.Catalog;
import dev.packsight.history.samples.Span;
import dev.packsight.platform.Instants;
import dev.packsight.platform.Page;
import dev.packsight.platform.Paging;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "History", description = "What was stored, and what follows from it")
class SegmentController {

    private final Catalog catalog;
    private final ShownSegments segments;

    SegmentController(Catalog catalog, ShownSegments segments) {
        this.catalog = catalog;
        this.segments = segments;
    }

    /**
     * List trips, charges, discharges and rests, from the earliest.
     *
     * @param id the battery's id
     * @param kind only those of this kind
     * @param from only those that start at this time or later
     * @param to only those that start at this time or earlier
     * @param newestFirst `true` lists them from the latest
     */
    @GetMapping("/v1/batteries/{id}/segments")
    Page<Segment> listSegments(
            Caller caller,
            @PathVariable String id,
            @RequestParam @Nullable SegmentKind kind,
            @RequestParam @Nullable Instant from,
            @RequestParam @Nullable Instant to,
            @RequestParam(defaultValue = "false") boolean newestFirst,
            Paging paging) {
        Span span = Span.requested(from, to);
        Battery battery = catalog.battery(caller.fleet(), id);
        Position start = paging.position(SegmentController::parse)
                .orElse(
                        newestFirst
                                ? new Position(span.toMicros(), Integer.MAX_VALUE)
                                : new Position(span.fromMicros(), 0));
        List<SegmentRow> rows = newestFirst
                ? segments.before(battery, kind, start, span.from(), paging.fetchSize())
                : segments.from(battery, kind, start, span.to(), paging.fetchSize());
        // Forwards a page begins at its cursor, and backwards before it.
        int step = newestFirst ? 0 : 1;
        return paging.page(
                        rows,
                        row -> row.position().time() + " " + (row.position().ordinal() + step))
                .map(SegmentRow::segment);
    }

    private static Position parse(String cursor) {
        String[] parts = cursor.split(" ", 2);
        return new Position(Instants.toMicros(Instants.parse(parts[0])), Integer.parseInt(parts[1]));
    }
}
