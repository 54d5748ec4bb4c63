package dev.packsight.history.sessions;

import dev.packsight.access.Audit;
import dev.packsight.access.AuditAction;
import dev.packsight.access.Caller;
import dev.packsight.catalog.Catalog;
import dev.packsight.history.samples.Span;
import dev.packsight.platform.Instants;
import dev.packsight.platform.Page;
import dev.packsight.platform.Paging;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Instant;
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
@RequestMapping("/v1/batteries/{id}/sessions")
@Tag(name = "History", description = "What was stored, and what follows from it")
class SessionController {
    private final Catalog catalog;
    private final Sessions sessions;
    private final SessionHistory history;
    private final Audit audit;

    SessionController(Catalog catalog, Sessions sessions, SessionHistory history, Audit audit) {
        this.catalog = catalog;
        this.sessions = sessions;
        this.history = history;
        this.audit = audit;
    }

    /**
     * List charging sessions as they were uploaded, from the earliest. They also show among the segments.
     *
     * @param id the battery's id
     * @param from only those that start at this time or later
     * @param to only those that start at this time or earlier
     */
    @GetMapping
    Page<ChargingSession> listSessions(
            Caller caller,
            @PathVariable String id,
            @RequestParam @Nullable Instant from,
            @RequestParam @Nullable Instant to,
            Paging paging) {
        Span span = Span.requested(from, to);
        long firstMicros = paging.position(cursor -> Instants.toMicros(Instants.parse(cursor)) + 1)
                .orElse(span.fromMicros());
        return paging.page(
                sessions.given(
                        catalog.battery(caller.fleet(), id),
                        new Span(firstMicros, span.toMicros()),
                        paging.fetchSize()),
                session -> session.start().toString());
    }

    /**
     * Delete charging sessions. With neither from nor to, all go.
     *
     * @param id the battery's id
     * @param from only those that start at this time or later
     * @param to only those that start at this time or earlier
     */
    @DeleteMapping
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Transactional
    void deleteSessions(
            Caller caller,
            @PathVariable @Parameter(example = "my-car") String id,
            @RequestParam @Nullable Instant from,
            @RequestParam @Nullable Instant to) {
        history.delete(catalog.lock(caller.fleet(), id), Span.requested(from, to));
        audit.record(caller.fleet(), AuditAction.SESSIONS_DELETED, id, Audit.range(from, to));
    }
}
