package dev.packsight.catalog;

import com.fasterxml.jackson.annotation.JsonProperty;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.PositiveOrZero;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * When and why a battery left service. It has a time, a cycle or both.
 *
 * @param time when it left
 * @param cycle its last cycle
 * @param reason `failed` ends its life; `removed` says only that it lived at least this long
 */
@Embeddable
public record Retirement(
        @Column(name = "retired_time") @Nullable Instant time,

        @PositiveOrZero @Column(name = "retired_cycle") @Nullable
        Integer cycle,

        @NotNull @Enumerated(EnumType.STRING) @Column(name = "retired_reason")
        Reason reason) {

    /** Why a battery left service. */
    public enum Reason {
        @JsonProperty("failed")
        FAILED,
        @JsonProperty("removed")
        REMOVED
    }
}
