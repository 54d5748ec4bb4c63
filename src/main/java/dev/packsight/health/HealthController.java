package dev.packsight.health;

import dev.packsight.access.Allow;
import dev.packsight.access.Caller;
import dev.packsight.access.Role;
import dev.packsight.catalog.Catalog;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Predictions")
class HealthController {
    private final Catalog catalog;
    private final Reports reports;

    HealthController(Catalog catalog, Reports reports) {
        this.catalog = catalog;
        this.reports = reports;
    }

    /**
     * Read a battery's health. Its capacity is measured from ordinary charging, full discharges or uploaded check-ups,
     * so it needs no trained model; each model that is trained adds to it.
     *
     * @param id the battery's id
     */
    @GetMapping("/v1/batteries/{id}/health")
    @Allow(Role.APP)
    HealthReport getHealth(Caller caller, @PathVariable String id) {
        return reports.report(catalog.battery(caller.fleet(), id));
    }
}
