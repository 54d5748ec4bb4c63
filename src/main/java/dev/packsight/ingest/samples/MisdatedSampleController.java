package dev.packsight.ingest.samples;

import dev.packsight.access.Audit;
import dev.packsight.access.AuditAction;
import dev.packsight.access.Caller;
import dev.packsight.catalog.Catalog;
import dev.packsight.platform.Page;
import dev.packsight.platform.Paging;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.http.HttpStatus;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/v1/batteries/{id}/misdated-samples")
@Tag(name = "History", description = "What was stored, and what follows from it")
class MisdatedSampleController {
    private final Catalog catalog;
    private final MisdatedSamples misdated;
    private final Audit audit;

    MisdatedSampleController(Catalog catalog, MisdatedSamples misdated, Audit audit) {
        this.catalog = catalog;
        this.misdated = misdated;
        this.audit = audit;
    }

    /**
     * Read misdated samples. These are the rows that uploads set aside because their time cannot be true. Nothing is derived from them.
     *
     * @param id the battery's id
     */
    @GetMapping
    Page<MisdatedSamples.MisdatedSample> readMisdatedSamples(Caller caller, @PathVariable String id, Paging paging) {
        return misdated.page(catalog.battery(caller.fleet(), id), paging);
    }

    /**
     * Delete misdated samples.
     *
     * @param id the battery's id
     */
    @DeleteMapping
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Transactional
    void deleteMisdatedSamples(Caller caller, @PathVariable String id) {
        int deleted = misdated.delete(catalog.lock(caller.fleet(), id));
        if (deleted > 0) {
            audit.record(caller.fleet(), AuditAction.SAMPLES_DELETED, id, deleted + " misdated samples");
        }
    }
}
