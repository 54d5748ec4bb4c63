package dev.packsight.ingest.samples;

import dev.packsight.ingest.layouts.Field;
import java.util.Map;
import java.util.Objects;

/** Which way the current flows in each row of a recording: by the counter that rises, else by the charging flag. */
final class Directions {
    private double lastChargeAh = Double.NaN;
    private double lastDischargeAh = Double.NaN;
    private double last;

    /** For the next block: 1 in, -1 out, and 0 before anything has shown it. */
    double[] of(Map<Field, double[]> columns) {
        double[] charge = columns.get(Field.CHARGE_COUNTER);
        double[] discharge = columns.get(Field.DISCHARGE_COUNTER);
        double[] charging = columns.get(Field.CHARGING);
        double[] directions = new double[Objects.requireNonNull(columns.get(Field.CURRENT)).length];
        for (int row = 0; row < directions.length; row++) {
            if (charge != null && discharge != null) {
                follow(Math.abs(charge[row]), Math.abs(discharge[row]));
            } else if (charging != null && !Double.isNaN(charging[row])) {
                last = 2 * charging[row] - 1;
            }
            directions[row] = last;
        }
        return directions;
    }

    private void follow(double chargeAh, double dischargeAh) {
        last = dischargeAh > lastDischargeAh ? -1 : chargeAh > lastChargeAh ? 1 : last;
        lastChargeAh = chargeAh;
        lastDischargeAh = dischargeAh;
    }
}
