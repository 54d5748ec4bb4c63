package dev.packsight.health.passport;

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
class PassportController {
    private final Catalog catalog;
    private final Passports passports;

    PassportController(Catalog catalog, Passports passports) {
        this.catalog = catalog;
        this.passports = passports;
    }

    /**
     * Read a battery's passport. It has the performance and durability attributes of Battery Pass, as estimates.
     *
     * @param id the battery's id
     */
    @GetMapping("/v1/batteries/{id}/passport")
    @Allow(Role.APP)
    Passport getPassport(Caller caller, @PathVariable String id) {
        return passports.of(catalog.battery(caller.fleet(), id));
    }
}
