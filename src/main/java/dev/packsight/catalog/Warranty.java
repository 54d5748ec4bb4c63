package dev.packsight.catalog;

import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Positive;
import org.jspecify.annotations.Nullable;

/**
 * The maker's promise: a state of health, until whichever limit comes first.
 *
 * @param years the limit in time
 * @param distanceKm the limit in distance
 * @param sohPercent the state of health under which a claim is due
 */
@Embeddable
public record Warranty(
        @Positive @DecimalMax("100") @Column(name = "warranty_years") @Nullable
        Double years,

        @Positive @Column(name = "warranty_distance_km") @Nullable
        Double distanceKm,

        @NotNull @DecimalMin("1") @DecimalMax("100") @Column(name = "warranty_soh_percent")
        Double sohPercent) {}
