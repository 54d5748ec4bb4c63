package dev.packsight.access;

import dev.packsight.platform.Page;
import dev.packsight.platform.Paging;
import dev.packsight.platform.Problem;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Allow(Role.ADMIN)
@Tag(name = "Fleets and keys", description = "Who may ask")
class AccessController {

    private final Fleets fleets;
    private final Audit audit;

    AccessController(Fleets fleets, Audit audit) {
        this.fleets = fleets;
        this.audit = audit;
    }

    /** Create a fleet. Only the owner's key may; the answer holds the new fleet's admin key. */
    @PostMapping("/v1/fleets")
    @ResponseStatus(HttpStatus.CREATED)
    IssuedKey createFleet(Caller caller, @Valid @RequestBody NewFleet fleet) {
        if (!caller.isOwner()) {
            throw Problem.forbidden("Only the owner's key (PACKSIGHT_ADMIN_KEY) creates fleets.");
        }
        return fleets.createWithAdminKey(fleet.id());
    }

    /** Create a key. It is shown once; only its digest is kept. */
    @PostMapping("/v1/keys")
    @ResponseStatus(HttpStatus.CREATED)
    IssuedKey createKey(Caller caller, @Valid @RequestBody NewKey key) {
        return fleets.issueKey(caller.fleet(), key.role(), key.name(), key.batteries());
    }

    /** List the fleet's keys. */
    @GetMapping("/v1/keys")
    Page<KeySummary> listKeys(Caller caller, Paging paging) {
        return fleets.keys(caller.fleet(), paging);
    }

    /**
     * Revoke a key.
     *
     * @param id the key's id, from the list
     */
    @DeleteMapping("/v1/keys/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void revokeKey(Caller caller, @PathVariable String id) {
        fleets.revoke(caller.fleet(), id);
    }

    /**
     * List who trained, promoted, overwrote, deleted, issued or revoked what, from the latest.
     *
     * @param action only entries of this kind
     * @param target only entries about this
     */
    @GetMapping("/v1/audit")
    Page<AuditEntry> listAudit(
            Caller caller,
            @RequestParam @Nullable AuditAction action,
            @RequestParam @Nullable String target,
            Paging paging) {
        return audit.entries(caller.fleet(), action, target, paging);
    }

    /**
     * A fleet to create.
     *
     * @param id up to 64 letters, digits, dots, hyphens and underscores
     */
    record NewFleet(
            @NotNull
            @Schema(example = "depot-north")
            @Pattern(
                    regexp = Fleets.ID_PATTERN,
                    message = "must be up to 64 letters, digits, dots, hyphens and underscores")
            String id) {}

    /**
     * A key to create.
     *
     * @param role `app` asks for predictions, `device` uploads, `operator` does all but keys, `admin` does all
     * @param name what it is for
     * @param batteries the only batteries that it may touch; all unless set
     */
    record NewKey(
            @NotNull @Schema(example = "app") Role role,

            @Size(max = 200) @Schema(example = "driver app") @Nullable
            String name,

            @Size(min = 1, max = 10_000) @Schema(example = "[\"car-01\"]") @Nullable
            List<@NotBlank String> batteries) {}
}
