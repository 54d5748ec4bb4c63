package dev.packsight.fade.law;

/**
 * A steady use.
 *
 * @param cyclesPerDay in equivalent full cycles
 */
public record Pace(Stress stress, double cyclesPerDay, double kmPerDay) {

    public Pace with(Stress other) {
        return new Pace(other, cyclesPerDay, kmPerDay);
    }
}
