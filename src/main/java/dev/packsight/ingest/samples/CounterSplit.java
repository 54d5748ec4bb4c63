package dev.packsight.ingest.samples;

import dev.packsight.ingest.files.Numbers;

/** Turns a cycler's one counter into one for charge and one for discharge. */
final class CounterSplit {
    private double last = Double.NaN;
    private double chargeAh;
    private double dischargeAh;
    private boolean discharging;

    /** For a counter that rises either way: a rise goes to the way of the current, and both reset when it does. */
    void unsigned(double[] counter, double[] current, double[] charge, double[] discharge) {
        for (int row = 0; row < counter.length; row++) {
            double reading = Math.abs(counter[row]);
            if (reading < last) {
                chargeAh = 0;
                dischargeAh = 0;
            }
            if (!Double.isNaN(reading) && reading != last) {
                discharging = Math.abs(current[row]) > 0 ? current[row] < 0 : discharging;
                chargeAh = discharging ? chargeAh : less(reading, dischargeAh);
                dischargeAh = discharging ? less(reading, chargeAh) : dischargeAh;
                last = reading;
            }
            charge[row] = Double.isNaN(reading) ? reading : chargeAh;
            discharge[row] = Double.isNaN(reading) ? reading : dischargeAh;
        }
    }

    /** For a counter that falls with discharge. */
    void signed(double[] counter, double[] charge, double[] discharge) {
        for (int row = 0; row < counter.length; row++) {
            double rise = counter[row] - last;
            chargeAh += rise > 0 ? rise : 0;
            dischargeAh -= rise < 0 ? rise : 0;
            last = Double.isNaN(counter[row]) ? last : counter[row];
            charge[row] = Double.isNaN(counter[row]) ? Double.NaN : Numbers.tidy(chargeAh);
            discharge[row] = Double.isNaN(counter[row]) ? Double.NaN : Numbers.tidy(dischargeAh);
        }
    }

    private static double less(double reading, double other) {
        return other == 0 ? reading : Numbers.tidy(reading - other);
    }
}
