package dev.packsight.ingest.samples;

import dev.packsight.ingest.files.Numbers;
import org.jspecify.annotations.Nullable;

/** Turns a cycler's one counter into one for charge and one for discharge, row by row. */
final class CounterSplit {

    /** The two counters of a stored row, and the one that they were split from as its file wrote it. */
    record State(double reading, double chargeAh, double dischargeAh) {}

    private boolean hasBegun;
    private double last = Double.NaN;
    private double lastMicros = Double.NaN;
    private double lastCurrent = Double.NaN;
    private double chargeAh;
    private double dischargeAh;
    private boolean discharging;

    boolean hasBegun() {
        return hasBegun;
    }

    double chargeAh() {
        return chargeAh;
    }

    double dischargeAh() {
        return dischargeAh;
    }

    /** Goes on from the row before the first, unless the first reading is nearer to zero: then the counter was reset. */
    void resume(double lastAh, State before, double firstAh) {
        if (Math.abs(firstAh - lastAh) < Math.abs(firstAh)) {
            last = lastAh;
            discharging = before.dischargeAh() > 0;
            adopt(before);
        }
    }

    /** Takes the counters that are stored for the row just added, if any are. */
    void adopt(@Nullable State stored) {
        if (stored != null) {
            chargeAh = stored.chargeAh();
            dischargeAh = stored.dischargeAh();
        }
    }

    /** For a counter that rises either way: a rise goes to the way of the current, and both reset when it does. */
    void addUnsigned(double counterAh, double current) {
        hasBegun = true;
        double reading = Math.abs(counterAh);
        if (reading < Math.abs(last)) {
            chargeAh = 0;
            dischargeAh = 0;
        }
        if (!Double.isNaN(reading) && reading != Math.abs(last)) {
            discharging = Math.abs(current) > 0 ? current < 0 : discharging;
            chargeAh = discharging ? chargeAh : less(reading, dischargeAh);
            dischargeAh = discharging ? less(reading, chargeAh) : dischargeAh;
            last = reading;
        }
    }

    /** For a counter that falls with discharge. The sums are rounded as they are stored, so that they can be resumed. */
    void addSigned(double counterAh, double micros, double current) {
        hasBegun = true;
        double rise = isRestart(counterAh, micros, current) ? counterAh : counterAh - last;
        lastMicros = micros;
        lastCurrent = current;
        chargeAh = rise > 0 ? Numbers.tidy(chargeAh + rise) : chargeAh;
        dischargeAh = rise < 0 ? Numbers.tidy(dischargeAh - rise) : dischargeAh;
        last = Double.isNaN(counterAh) ? last : counterAh;
    }

    /** Whether the counter went back to zero by far more than the current can have moved it, as when a test is started again. */
    private boolean isRestart(double counterAh, double micros, double current) {
        double rise = counterAh - last;
        double amperes = Math.max(0, Math.max(Math.signum(rise) * current, Math.signum(rise) * lastCurrent));
        return Math.abs(counterAh) < Math.abs(rise) / 20
                && Math.abs(rise) > 10 * amperes * (micros - lastMicros) / 3.6e9;
    }

    private static double less(double reading, double other) {
        return other == 0 ? reading : Numbers.tidy(reading - other);
    }
}
