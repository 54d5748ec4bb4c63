package dev.packsight.life;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Simulated NiMH packs like the paper's: 13 of them, six short-lived, five long-lived and two between. All look alike
 * when new, apart from their sensors and build. Wear shows in the last 300 cycles or so, at a pace of the pack's own.
 */
final class Packs {
    static final double RATED_AH = 3;
    static final String TYPE = "{\"ratedCapacityAh\": 3}";
    static final int[] LIVES = {269, 612, 301, 641, 322, 452, 344, 660, 367, 538, 391, 678, 697};

    private Packs() {}

    static List<Logbook> likeThePapers(long seed) {
        return IntStream.range(0, LIVES.length)
                .mapToObj(i -> pack("pack-%02d".formatted(i), LIVES[i], seed * 100 + i))
                .toList();
    }

    /** Rests last 24 to 36 minutes, sampled every 45 to 90 s. The capacity reaches 80% in the last cycle. */
    static Logbook pack(String id, int life, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double onsetCycles = 110 * Math.exp(0.12 * random.nextGaussian());
        double offsetV = 0.015 * random.nextGaussian();
        double offsetC = 0.3 * random.nextGaussian();
        double build = 1 + 0.03 * random.nextGaussian();
        List<Logbook.Entry> entries = new ArrayList<>();
        for (int cycle = 1; cycle <= life; cycle++) {
            double wear = Math.exp((cycle - life) / onsetCycles);
            double today = wear + 0.05 * random.nextGaussian();
            double shiftC = offsetC + 0.7 * random.nextGaussian();
            double stepS = random.nextDouble(45, 90);
            double[] timeS = IntStream.rangeClosed(0, (int) (random.nextDouble(1440, 2160) / stepS))
                    .mapToDouble(i -> i * stepS)
                    .toArray();
            double shiftV = offsetV + 0.01 * random.nextGaussian();
            double[] voltageV = Arrays.stream(timeS)
                    .map(t -> shiftV + voltageV(t, today, build) + 0.008 * random.nextGaussian())
                    .toArray();

            double[] temperatureC = Arrays.stream(timeS)
                    .map(t -> shiftC + temperatureC(t, today, build) + 0.1 * random.nextGaussian())
                    .toArray();
            double lost = 0.2 * (0.3 * cycle / life + 0.7 * wear);
            double capacityAh = cycle == life
                    ? 0.799 * RATED_AH
                    : RATED_AH * Math.max(0.801, 1 - lost + 0.003 * random.nextGaussian());
            entries.add(new Logbook.Entry(cycle, capacityAh, timeS, voltageV, temperatureC));
        }
        return new Logbook(id, entries, life);
    }

    /** Wear runs from 0 when new to 1 at death. */
    static double voltageV(double timeS, double wear, double build) {
        return 16.9 - 0.25 * wear * wear + build * (0.7 + 0.4 * wear) * Math.exp(-timeS / (520 - 180 * wear));
    }

    /** Heat from the core reaches the sensor first, and then the whole pack cools. */
    static double temperatureC(double timeS, double wear, double build) {
        return 23 + build * (14 + 6 * wear) * Math.exp(-timeS / 2400) - (2.5 + 2 * wear) * Math.exp(-timeS / 350);
    }
}
