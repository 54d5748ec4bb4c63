package dev.packsight.ingest;

import dev.packsight.access.Allow;
import dev.packsight.access.Caller;
import dev.packsight.access.ChecksBatteries;
import dev.packsight.access.Role;
import dev.packsight.ingest.layouts.Content;
import dev.packsight.ingest.receipt.Receipt;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** The bodies and parameters are read by {@link UploadRequest}, and described by {@link UploadDescription}. */
@RestController
@Tag(name = "Uploads", description = "Files and batches, as their sources write them")
class UploadController {
    private final Uploads uploads;
    private final UploadMetrics metrics;

    UploadController(Uploads uploads, UploadMetrics metrics) {
        this.uploads = uploads;
        this.metrics = metrics;
    }

    /**
     * Upload a battery's samples. The format is found from the content: delimited text, JSON, xlsx or MAT, plain or in
     * gzip or zip.
     *
     * @param id the battery's id
     */
    @Allow(Role.DEVICE)
    @PostMapping("/v1/batteries/{id}/samples")
    Receipt uploadSamples(Caller caller, @PathVariable String id, HttpServletRequest request) throws IOException {
        return metrics.count(Content.SAMPLES, uploads.upload(caller, id, Content.SAMPLES, request));
    }

    /**
     * Upload a battery's cycles. They are JSON with their curves, or a table with a row for each.
     *
     * @param id the battery's id
     */
    @Allow(Role.DEVICE)
    @PostMapping("/v1/batteries/{id}/cycles")
    Receipt uploadCycles(Caller caller, @PathVariable String id, HttpServletRequest request) throws IOException {
        return metrics.count(Content.CYCLES, uploads.upload(caller, id, Content.CYCLES, request));
    }

    /**
     * Upload a battery's check-ups. Each has capacityAh or sohPercent, and at least one of time, ageDays, cycle,
     * equivalentFullCycles and odometerKm.
     *
     * @param id the battery's id
     */
    @Allow(Role.DEVICE)
    @PostMapping("/v1/batteries/{id}/checkups")
    Receipt uploadCheckups(Caller caller, @PathVariable String id, HttpServletRequest request) throws IOException {
        return metrics.count(Content.CHECKUPS, uploads.upload(caller, id, Content.CHECKUPS, request));
    }

    /**
     * Upload a battery's charging sessions: a table or a JSON list with a row for each, or a log of OCPP transactions.
     *
     * @param id the battery's id
     */
    @Allow(Role.DEVICE)
    @PostMapping("/v1/batteries/{id}/sessions")
    Receipt uploadSessions(Caller caller, @PathVariable String id, HttpServletRequest request) throws IOException {
        return metrics.count(Content.SESSIONS, uploads.upload(caller, id, Content.SESSIONS, request));
    }

    /** Upload the charging sessions of many batteries. Each names its own, under battery, vehicle or vin. */
    @ChecksBatteries
    @PostMapping("/v1/sessions")
    Receipt uploadFleetSessions(Caller caller, HttpServletRequest request) throws IOException {
        return metrics.count(Content.SESSIONS, uploads.upload(caller, null, Content.SESSIONS, request));
    }

    /** Upload the samples of many batteries. Each row names its own, under battery or the layout's header for it. */
    @ChecksBatteries
    @PostMapping("/v1/samples")
    Receipt uploadFleetSamples(Caller caller, HttpServletRequest request) throws IOException {
        return metrics.count(Content.SAMPLES, uploads.upload(caller, null, Content.SAMPLES, request));
    }

    /** Upload the cycles of many batteries. Each names its own, under battery. */
    @ChecksBatteries
    @PostMapping("/v1/cycles")
    Receipt uploadFleetCycles(Caller caller, HttpServletRequest request) throws IOException {
        return metrics.count(Content.CYCLES, uploads.upload(caller, null, Content.CYCLES, request));
    }

    /** Upload the check-ups of many batteries. Each names its own, under battery. */
    @ChecksBatteries
    @PostMapping("/v1/checkups")
    Receipt uploadFleetCheckups(Caller caller, HttpServletRequest request) throws IOException {
        return metrics.count(Content.CHECKUPS, uploads.upload(caller, null, Content.CHECKUPS, request));
    }
}
