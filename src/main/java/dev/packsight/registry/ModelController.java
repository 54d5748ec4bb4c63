package dev.packsight.registry;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.packsight.access.Caller;
import dev.packsight.catalog.BatteryType;
import dev.packsight.catalog.Catalog;
import dev.packsight.platform.Page;
import dev.packsight.platform.Paging;
import dev.packsight.platform.Problem;
import dev.packsight.platform.Warning;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Limit;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/v1/battery-types/{type}/models/{kind}")
@Tag(name = "Models", description = "Training and versions")
class ModelController {

    private final Catalog catalog;
    private final Kinds kinds;
    private final Jobs jobs;
    private final Models models;
    private final ModelVersions versions;

    ModelController(Catalog catalog, Kinds kinds, Jobs jobs, Models models, ModelVersions versions) {
        this.catalog = catalog;
        this.kinds = kinds;
        this.jobs = jobs;
        this.models = models;
        this.versions = versions;
    }

    /**
     * Train a new version in the background. The first becomes active; a later one does so only if it is no worse on
     * data that neither was trained on.
     *
     * @param type the battery type's id
     * @param kind the model
     */
    @PostMapping
    @ResponseStatus(HttpStatus.ACCEPTED)
    Job train(
            Caller caller,
            @PathVariable String type,
            @PathVariable String kind,
            @Valid @RequestBody(required = false) @Nullable TrainingRequest request,
            HttpServletResponse response) {
        Job job = jobs.submit(type(caller, type, kind), kind, request == null ? TrainingRequest.DEFAULTS : request);
        response.setHeader(HttpHeaders.LOCATION, "/v1/jobs/" + job.id());
        return job;
    }

    /**
     * List the versions, with the active one marked.
     *
     * @param type the battery type's id
     * @param kind the model
     */
    @GetMapping
    Page<Version> listVersions(Caller caller, @PathVariable String type, @PathVariable String kind, Paging paging) {
        BatteryType batteryType = type(caller, type, kind);
        int active = models.activeVersion(batteryType, kind).orElse(0);
        List<Version> found = versions
                .list(
                        caller.fleet(),
                        type,
                        kind,
                        paging.position(Integer::valueOf).orElse(0),
                        Limit.of(paging.fetchSize()))
                .stream()
                .map(row -> new Version(
                        kind,
                        row.version(),
                        row.version() == active,
                        StoredJson.MAPPER.readValue(row.report(), VersionReport.class),
                        TypeEdit.of(row.trainedType(), batteryType).warnings(kinds.named(kind), row.version())))
                .toList();
        return paging.page(found, version -> Integer.toString(version.version()));
    }

    /**
     * Read a version: its provenance, options, evaluation beside baselines, diagnostics and validity.
     *
     * @param type the battery type's id
     * @param kind the model
     * @param version the version's number
     */
    @GetMapping("/{version}")
    Version getVersion(Caller caller, @PathVariable String type, @PathVariable String kind, @PathVariable int version) {
        BatteryType batteryType = type(caller, type, kind);
        boolean active = models.activeVersion(batteryType, kind).orElse(0) == version;
        return view(batteryType, kind, models.version(batteryType, kind, version), active);
    }

    /**
     * Download a version's artifact, as JSON with a format number.
     *
     * @param type the battery type's id
     * @param kind the model
     * @param version the version's number
     */
    @GetMapping("/{version}/artifact")
    ResponseEntity<byte[]> downloadArtifact(
            Caller caller, @PathVariable String type, @PathVariable String kind, @PathVariable int version) {
        String artifact =
                models.version(type(caller, type, kind), kind, version).artifact();
        return ResponseEntity.ok()
                .contentType(MediaType.APPLICATION_JSON)
                .header(
                        HttpHeaders.CONTENT_DISPOSITION,
                        ContentDisposition.attachment()
                                .filename(kind + "-" + version + ".json")
                                .build()
                                .toString())
                .body(artifact.getBytes(StandardCharsets.UTF_8));
    }

    /**
     * Read the active version.
     *
     * @param type the battery type's id
     * @param kind the model
     */
    @GetMapping("/active")
    Version getActiveVersion(Caller caller, @PathVariable String type, @PathVariable String kind) {
        return getVersion(
                caller,
                type,
                kind,
                models.activeVersion(type(caller, type, kind), kind)
                        .orElseThrow(() -> Problem.notFound(
                                "No version is active. POST to /v1/battery-types/%s/models/%s trains one."
                                        .formatted(type, kind))));
    }

    /**
     * Promote a version, or roll back to one.
     *
     * @param type the battery type's id
     * @param kind the model
     */
    @PutMapping("/active")
    Version activate(
            Caller caller,
            @PathVariable String type,
            @PathVariable String kind,
            @Valid @RequestBody Activation activation) {
        BatteryType batteryType = type(caller, type, kind);
        return view(batteryType, kind, models.activate(batteryType, kind, activation.version()), true);
    }

    private Version view(BatteryType type, String kind, ModelVersion version, boolean active) {
        return new Version(
                kind,
                version.number(),
                active,
                version.report(),
                version.editTo(type).warnings(kinds.named(kind), version.number()));
    }

    private BatteryType type(Caller caller, String type, String kind) {
        kinds.named(kind);
        return catalog.type(caller.fleet(), type);
    }

    /**
     * The version to answer from.
     *
     * @param version its number
     */
    record Activation(@NotNull @Schema(example = "1") Integer version) {}

    /**
     * A trained model. It never changes.
     *
     * @param kind the model
     * @param version its number within the battery type
     * @param active whether predictions use it unless they name another
     * @param report what is recorded of it
     * @param warnings `type-changed` if its battery type was since edited in a way that it cannot allow for
     */
    record Version(
            String kind,
            int version,
            boolean active,
            @JsonUnwrapped VersionReport report,
            List<Warning> warnings) {}
}
