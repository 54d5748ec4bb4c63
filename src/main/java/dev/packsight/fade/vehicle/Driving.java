package dev.packsight.fade.vehicle;

import dev.packsight.fade.mcmc.ReducedSeries;
import dev.packsight.physics.RoadLoad;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A trace as the observations of equation 8, h = γ·â·v̂ + ω·v̂³ + φ·v̂. A trip's mean acceleration is zero and the cube of
 * its mean speed is too small, so â is the acceleration that the motor pays for, and v̂³ has a factor. Then h is the
 * trace's mean tractive power.
 *
 * @param dragKgPerM ω's initial value, ½·ρ·Cx·Af (equation 13)
 * @param rollingAndGradeN φ's initial value, m·g·(fr·cos θ + sin θ) (equation 14)
 * @param cubeFactor the mean cube of the speed over the cube of its mean
 * @param brakingShare the work of braking over that of traction
 */
record Driving(
        ReducedSeries speedKmh,
        ReducedSeries accelerationMs2,
        double dragKgPerM,
        double rollingAndGradeN,
        double cubeFactor,
        double brakingShare) {
    static final double KMH_PER_MS = 3.6;

    static Driving of(Trace trace, RoadLoad vehicle) {
        double drag = vehicle.dragN(1, RoadLoad.AIR_DENSITY_KGM3);
        double rolling =
                vehicle.rollingN() * Math.cos(trace.gradeRad()) + vehicle.weightN() * Math.sin(trace.gradeRad());
        double[] powers = trace.wheelPowerW(vehicle);
        double[] speeds =
                IntStream.range(0, powers.length).mapToDouble(trace::midSpeedMs).toArray();
        double mean = StatUtils.mean(speeds);
        double[] accelerations = new double[powers.length];
        Arrays.setAll(
                accelerations,
                i -> (Math.max(0, powers[i]) - drag * Math.pow(speeds[i], 3) - rolling * speeds[i])
                        / (vehicle.massKg() * mean));
        double traction = Arrays.stream(powers).map(power -> Math.max(0, power)).sum();
        double braking = Arrays.stream(powers).map(power -> Math.max(0, -power)).sum();
        return new Driving(
                ReducedSeries.of(
                        Arrays.stream(speeds).map(speed -> speed * KMH_PER_MS).toArray()),
                ReducedSeries.of(accelerations),
                drag,
                rolling,
                Arrays.stream(speeds).map(speed -> Math.pow(speed / mean, 3)).sum() / speeds.length,
                braking < traction ? braking / traction : 1);
    }

    /** Equation 8. */
    double wheelPowerKw(double massKg, double acceleration, double kmh, double drag, double rollingAndGrade) {
        double speedMs = kmh / KMH_PER_MS;
        return (massKg * acceleration + drag * cubeFactor * speedMs * speedMs + rollingAndGrade) * speedMs / 1000;
    }
}
