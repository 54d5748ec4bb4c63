package dev.packsight.history.checkups;

import dev.packsight.history.samples.Samples;
import dev.packsight.platform.Instants;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Charges at a constant current into a pack of known capacity, reported in whole percent, one a day. */
public final class MadeUpCharges {

    public static final Instant MONDAY = Instant.parse("2026-06-01T00:00:00Z");

    private final List<double[]> rows = new ArrayList<>();
    private double capacityAh;
    private double everyS = 10;
    private double resolution = 1;
    private double nowS;
    private double socPercent;
    private int days;

    public MadeUpCharges(double capacityAh) {
        this.capacityAh = capacityAh;
    }

    public MadeUpCharges capacity(double ah) {
        capacityAh = ah;
        return this;
    }

    public MadeUpCharges reported(double seconds, double resolutionPoints) {
        everyS = seconds;
        resolution = resolutionPoints;
        return this;
    }

    public MadeUpCharges nextDay(double startPercent) {
        nowS = 86_400.0 * days++ + 3600;
        socPercent = startPercent;
        return this;
    }

    public MadeUpCharges charge(double points, double currentA) {
        return flow(points / 100 * capacityAh / currentA * 3600, currentA, 0);
    }

    /** A minute in which the SoC moves by this much more than the current explains. */
    public MadeUpCharges jump(double points, double currentA) {
        return flow(60, currentA, points / 60);
    }

    /** No sample for a while, in which this current flows. */
    public MadeUpCharges silence(double seconds, double currentA) {
        nowS += seconds;
        socPercent += 100 * currentA * seconds / 3600 / capacityAh;
        return this;
    }

    public Samples samples() {
        return new Samples(
                rows.stream()
                        .mapToLong(row -> Instants.toMicros(MONDAY) + Math.round(row[0] * 1e6))
                        .toArray(),
                Map.of("currentA", column(1), "socPercent", column(2), "voltageV", column(3)),
                Map.of());
    }

    /** The voltage is 350 V behind 80 milliohm. */
    private MadeUpCharges flow(double seconds, double currentA, double driftPerS) {
        for (double passed = 0; passed < seconds; passed += everyS) {
            rows.add(new double[] {
                nowS, currentA, Math.floor(socPercent / resolution) * resolution, 350 + 0.08 * currentA
            });
            silence(everyS, currentA);
            socPercent += driftPerS * everyS;
        }
        return this;
    }

    private double[] column(int index) {
        return rows.stream().mapToDouble(row -> row[index]).toArray();
    }
}
