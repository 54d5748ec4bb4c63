package dev.packsight.capacity;

import dev.packsight.access.Allow;
import dev.packsight.access.Caller;
import dev.packsight.access.Role;
import dev.packsight.capacity.model.CapacityModel;
import dev.packsight.capacity.network.Xmlbif;
import dev.packsight.catalog.Catalog;
import dev.packsight.history.cycles.AtCycle;
import dev.packsight.platform.Problem;
import dev.packsight.registry.Versioned;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Predictions", description = "What the models say of a battery")
class CapacityController {

    private final Catalog catalog;
    private final Capacities capacities;

    CapacityController(Catalog catalog, Capacities capacities) {
        this.catalog = catalog;
        this.capacities = capacities;
    }

    /**
     * Estimate the capacity from one charge, whole or partial.
     *
     * @param id the battery's id
     * @param atCycle the cycle whose discharge is predicted, from the charge before it; unless set, the latest with a
     *     charge that can be used
     * @param version the version of the capacity model; the active one unless set
     */
    @Allow(Role.APP)
    @GetMapping("/v1/batteries/{id}/capacity")
    CapacityAnswer estimateCapacity(
            Caller caller,
            @PathVariable String id,
            @RequestParam @Nullable Integer atCycle,
            @RequestParam @Nullable Integer version) {
        AtCycle.check(atCycle);
        return capacities.estimate(catalog.battery(caller.fleet(), id), atCycle, version);
    }

    /**
     * Download a capacity model's Bayesian network as XMLBIF.
     *
     * @param type the battery type's id
     * @param version the version's number, or active
     */
    @GetMapping("/v1/battery-types/{type}/models/capacity/{version}/xmlbif")
    ResponseEntity<byte[]> downloadNetwork(Caller caller, @PathVariable String type, @PathVariable String version) {
        if (!version.matches("active|\\d{1,9}")) {
            throw Problem.badRequest("The version in the path must be a version's number, or active.");
        }
        Versioned<CapacityModel> found = capacities.version(
                catalog.type(caller.fleet(), type), version.equals("active") ? null : Integer.valueOf(version));
        String xml =
                Xmlbif.write(found.model().network(), found.model().classes().edgesAh());
        return ResponseEntity.ok()
                .contentType(MediaType.APPLICATION_XML)
                .header(
                        HttpHeaders.CONTENT_DISPOSITION,
                        ContentDisposition.attachment()
                                .filename("capacity-" + found.ref().version() + ".xml")
                                .build()
                                .toString())
                .body(xml.getBytes(StandardCharsets.UTF_8));
    }
}
