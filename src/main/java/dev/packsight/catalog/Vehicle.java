package dev.packsight.catalog;

import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Positive;

/**
 * What road load depends on.
 *
 * @param massKg the mass as it is usually driven
 * @param dragCoefficient the aerodynamic drag coefficient
 * @param frontalAreaM2 the frontal area
 * @param rollingResistance the rolling resistance coefficient, about 0.01
 */
@Embeddable
public record Vehicle(
        @NotNull @Positive @DecimalMax("200000") Double massKg,
        @NotNull @Positive @DecimalMax("3") Double dragCoefficient,

        @NotNull @Positive @DecimalMax("30") @Column(name = "frontal_area_m2")
        Double frontalAreaM2,

        @NotNull @Positive @DecimalMax("0.5") Double rollingResistance) {}
