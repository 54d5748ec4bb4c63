package dev.packsight.fade.vehicle;

/**
 * One of the seven tasks of a battery, on a mean day.
 *
 * @param kw the power while it lasts
 * @param inKwh the energy that it puts in
 * @param outKwh the energy that it takes out
 */
public record Task(double kw, double inKwh, double outKwh) {
    public static final Task NONE = new Task(0, 0, 0);

    /** Both, at their mean power by energy. */
    public Task and(Task other) {
        double total = kwh() + other.kwh();
        return total > 0
                ? new Task((kw * kwh() + other.kw * other.kwh()) / total, inKwh + other.inKwh, outKwh + other.outKwh)
                : NONE;
    }

    double kwh() {
        return inKwh + outKwh;
    }
}
