package dev.packsight.physics;

/**
 * The forces that a vehicle works against: inertia, rolling friction, air and gravity.
 *
 * @param massKg the mass with a usual load
 * @param dragCoefficient the aerodynamic drag coefficient
 * @param frontalAreaM2 the frontal area
 * @param rollingResistance the rolling friction coefficient
 */
public record RoadLoad(double massKg, double dragCoefficient, double frontalAreaM2, double rollingResistance) {

    static final double GRAVITY_MS2 = 9.81;

    /** Dry air at 20 °C and sea level. */
    public static final double AIR_DENSITY_KGM3 = 1.204;

    /** c_rr · m · g */
    public double rollingN() {
        return rollingResistance * weightN();
    }

    /** ½ · c_d · A · ρ · v² */
    public double dragN(double speedMs, double airDensityKgm3) {
        return 0.5 * dragCoefficient * frontalAreaM2 * airDensityKgm3 * speedMs * speedMs;
    }

    public double weightN() {
        return massKg * GRAVITY_MS2;
    }

    /** The power at the wheels, negative while braking: (m·a + rolling + drag + m·g·sin θ) · v. */
    public double powerW(double speedMs, double accelerationMs2, double slopeRad, double airDensityKgm3) {
        double forceN =
                massKg * accelerationMs2 + rollingN() + dragN(speedMs, airDensityKgm3) + weightN() * Math.sin(slopeRad);
        return forceN * speedMs;
    }
}
