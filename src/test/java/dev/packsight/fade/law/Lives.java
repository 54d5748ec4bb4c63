package dev.packsight.fade.law;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/** Lives that are drawn from the default law, step by step and without its filter. */
final class Lives {
    private Lives() {}

    static double[] medians() {
        return Parameter.ALL.stream().mapToDouble(parameter -> parameter.at(0)).toArray();
    }

    static Life steady(double[] days, double[] sohPercent, Pace pace) {
        Stress[] stress = new Stress[days.length];
        Arrays.fill(stress, pace.stress());
        return new Life(
                days,
                Arrays.stream(days).map(day -> day * pace.cyclesPerDay()).toArray(),
                stress,
                sohPercent,
                Arrays.stream(days).map(day -> 1).toArray(),
                new double[days.length],
                true,
                pace);
    }

    /** The knee is driven by the loss that the readings so far imply, so that one figure is the filter's. */
    static Life draw(double[] truth, Pace pace, int count, Random random) {
        Wear wear = new Wear(truth);
        double stepDays = 120;
        double[] soh = new double[count];
        Life life =
                steady(IntStream.range(0, count).mapToDouble(i -> stepDays * i).toArray(), soh, pace);
        double chiSquared = IntStream.range(0, (int) Filter.FREEDOM)
                .mapToDouble(i -> Math.pow(random.nextGaussian(), 2))
                .sum();
        DoubleSupplier normal = () -> random.nextGaussian() * Math.sqrt(Filter.FREEDOM / chiSquared);
        double level = wear.get(Parameter.INITIAL) + wear.get(Parameter.INITIAL_SD) * normal.getAsDouble();
        double rate = 1 + wear.get(Parameter.RATE_SD) * normal.getAsDouble();
        double swing = wear.get(Parameter.SWING_SD) * normal.getAsDouble();
        double kept = Math.exp(-stepDays / wear.get(Parameter.SWING_DAYS));
        for (int i = 0; i < count; i++) {
            Walk walk = new Walk(wear, life.upTo(i + 1), 0).toEnd();
            double loss = walk.stepLoss;
            double drift = wear.get(Parameter.RATE_DRIFT) * Math.sqrt(loss);
            double shift = drift * normal.getAsDouble();
            level -= loss * (rate + shift / 2 + drift / Math.sqrt(12) * normal.getAsDouble())
                    + wear.get(Parameter.LEVEL_DRIFT) * Math.sqrt(loss) * normal.getAsDouble();
            rate += shift;
            swing = kept * swing + wear.get(Parameter.SWING_SD) * Math.sqrt(1 - kept * kept) * normal.getAsDouble();
            soh[i] = level + swing + Math.sqrt(walk.filter.readingVar()) * normal.getAsDouble();
        }
        return life;
    }
}
