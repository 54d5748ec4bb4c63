package dev.packsight.fade.law;

import java.util.List;
import java.util.stream.IntStream;

/** A stress whose cost can be told: how much less a battery would lose if that stress had always been mild. */
public enum Burden {
    TEMPERATURE("temperature", "20 °C at most, and steady"),
    CHARGE_RATE("chargeRate", "0.2 C at most"),
    DISCHARGE_RATE("dischargeRate", "0.2 C at most"),
    STATE_OF_CHARGE("stateOfCharge", "50% on average at most"),
    DEPTH("depthOfDischarge", "30% at most");

    private final String label;
    private final String mild;

    Burden(String label, String mild) {
        this.label = label;
        this.mild = mild;
    }

    public String label() {
        return label;
    }

    public String mild() {
        return mild;
    }

    /** For each draw, the percentage of the loss by that day that the mild stress would have spared. */
    public double[] sparedPercent(FadeModel model, Life life, List<Pace> futures, double day) {
        Life eased = life.under(this::ease);
        double[] spared = new double[futures.size()];
        for (int i = 0; i < spared.length; i++) {
            Pace future = futures.get(i);
            double[] real = model.method().losses(model.draws()[i], life, future, day);
            double[] less = model.method().losses(model.draws()[i], eased, future.with(ease(future.stress())), day);
            spared[i] = percent(real[0] + real[1] - less[0] - less[1], real[0] + real[1]);
        }
        return spared;
    }

    /** For each draw, the percentage of the loss by that day that is due to time and not to cycling. */
    public static double[] calendarPercent(FadeModel model, Life life, List<Pace> futures, double day) {
        return IntStream.range(0, futures.size())
                .mapToObj(i -> model.method().losses(model.draws()[i], life, futures.get(i), day))
                .mapToDouble(losses -> percent(losses[0], losses[0] + losses[1]))
                .toArray();
    }

    private static double percent(double part, double whole) {
        return whole > 0 && Double.isFinite(whole) ? Math.max(0, 100 * part / whole) : 0;
    }

    private Stress ease(Stress stress) {
        return switch (this) {
            case TEMPERATURE -> stress.temperatureC() > 20 ? stress.withTemperature(20, 0) : stress;
            case CHARGE_RATE -> stress.withRates(Math.min(0.2, stress.chargeCRate()), stress.dischargeCRate());
            case DISCHARGE_RATE -> stress.withRates(stress.chargeCRate(), Math.min(0.2, stress.dischargeCRate()));
            case STATE_OF_CHARGE ->
                stress.withSoc(Math.min(0.5, stress.parkedSoc()), Math.min(0.5, stress.cyclingSoc()));
            case DEPTH -> stress.withDepth(Math.min(0.3, stress.depth()));
        };
    }
}
