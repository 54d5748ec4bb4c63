package dev.packsight.catalog;

import dev.packsight.access.Caller;
import dev.packsight.access.ChecksBatteries;
import dev.packsight.platform.Page;
import dev.packsight.platform.Paging;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.validation.Valid;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/v1/batteries")
@Tag(name = "Catalog", description = "Battery types and batteries")
class BatteryController {

    private final Catalog catalog;

    BatteryController(Catalog catalog) {
        this.catalog = catalog;
    }

    /**
     * Create or replace a battery. Its history stays.
     *
     * @param id the battery's id, of your choosing: a VIN, a cell's name
     */
    @PutMapping("/{id}")
    BatteryEntry putBattery(
            Caller caller,
            @PathVariable @Parameter(example = "my-car") String id,
            @Valid @RequestBody BatterySpec spec) {
        return BatteryEntry.of(catalog.putBattery(caller.fleet(), id, spec));
    }

    /**
     * Read a battery.
     *
     * @param id the battery's id
     */
    @GetMapping("/{id}")
    BatteryEntry getBattery(Caller caller, @PathVariable String id) {
        return BatteryEntry.of(catalog.battery(caller.fleet(), id));
    }

    /**
     * List the batteries.
     *
     * @param type only those of this type
     * @param tag only those with this tag
     */
    @GetMapping
    @ChecksBatteries
    Page<BatteryEntry> listBatteries(
            Caller caller, @RequestParam @Nullable String type, @RequestParam @Nullable String tag, Paging paging) {
        return catalog.batteries(caller, type, tag, paging).map(BatteryEntry::of);
    }

    /**
     * Delete a battery, with its samples and all that was derived from them.
     *
     * @param id the battery's id
     */
    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void deleteBattery(Caller caller, @PathVariable @Parameter(example = "my-car") String id) {
        catalog.deleteBattery(caller.fleet(), id);
    }

    /**
     * A vehicle's pack or a laboratory cell.
     *
     * @param id its id
     * @param type the id of its type
     * @param inServiceSince when its life began
     * @param tags its labels
     * @param retired set once it has left service
     */
    record BatteryEntry(
            String id,
            String type,
            @Nullable Instant inServiceSince,
            List<String> tags,
            @Nullable Retirement retired) {

        static BatteryEntry of(Battery battery) {
            return new BatteryEntry(
                    battery.id(), battery.type().id(), battery.inServiceSince(), battery.tags(), battery.retired());
        }
    }
}
