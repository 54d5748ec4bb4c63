package dev.packsight.catalog;

import dev.packsight.access.Caller;
import dev.packsight.platform.Page;
import dev.packsight.platform.Paging;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.validation.Valid;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/v1/battery-types")
@Tag(name = "Catalog", description = "Battery types and batteries")
class BatteryTypeController {

    private final Catalog catalog;

    BatteryTypeController(Catalog catalog) {
        this.catalog = catalog;
    }

    /**
     * Create or replace a battery type. A new capacity or cut-off is applied to the history of its batteries.
     *
     * @param type the type's id, of your choosing
     */
    @PutMapping("/{type}")
    BatteryType putType(
            Caller caller,
            @PathVariable @Parameter(example = "my-type") String type,
            @Valid @RequestBody BatteryTypeSpec spec) {
        return catalog.putType(caller.fleet(), type, spec);
    }

    /**
     * Read a battery type.
     *
     * @param type the type's id
     */
    @GetMapping("/{type}")
    BatteryType getType(Caller caller, @PathVariable String type) {
        return catalog.type(caller.fleet(), type);
    }

    /** List the battery types. */
    @GetMapping
    Page<BatteryType> listTypes(Caller caller, Paging paging) {
        return catalog.types(caller.fleet(), paging);
    }

    /**
     * Delete a type that has no batteries, with its models.
     *
     * @param type the type's id
     */
    @DeleteMapping("/{type}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void deleteType(Caller caller, @PathVariable @Parameter(example = "my-type") String type) {
        catalog.deleteType(caller.fleet(), type);
    }
}
