package dev.packsight.life;

import dev.packsight.life.LifeAnswer.LifeBin;
import dev.packsight.life.LifeAnswer.LifeMode;
import dev.packsight.life.mixture.Lifetime;
import dev.packsight.numerics.Decimals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A distribution of cycles as an answer shows it. */
final class Histogram {
    private static final int MOST_BINS = 100;
    private static final double SHOWN = 0.999;

    /** Two peaks are one unless the valley between them falls below this share of the lower. */
    private static final double VALLEY = 0.75;

    private static final double LEAST_MODE = 0.05;

    private final long width;
    private final double[] masses;

    /** The little that lies beyond the last bin is counted in it. */
    Histogram(Lifetime lifetime) {
        long last = Math.round(lifetime.quantile(SHOWN));
        width = 1 + last / MOST_BINS;
        masses = new double[(int) (last / width) + 1];
        double below = 0;
        for (int bin = 0; bin < masses.length; bin++) {
            double upTo = bin + 1 == masses.length ? 1 : rounded(lifetime.within((bin + 1) * width - 1));
            masses[bin] = rounded(upTo - below);
            below = upTo;
        }
    }

    static double rounded(double probability) {
        return Decimals.round(probability, 6);
    }

    List<LifeBin> bins() {
        return IntStream.range(0, masses.length)
                .mapToObj(bin -> new LifeBin(bin * width, (bin + 1) * width - 1, masses[bin]))
                .toList();
    }

    /** Walks up the bins, and closes a mode at each valley that is deep beside the peaks on both sides. */
    List<LifeMode> modes() {
        List<LifeMode> modes = new ArrayList<>();
        int start = 0;
        int peak = 0;
        int valley = 0;
        for (int bin = 1; bin < masses.length - 1; bin++) {
            if (masses[valley] < VALLEY * Math.min(masses[peak], masses[bin])) {
                modes.add(mode(peak, start, valley));
                start = valley;
                peak = bin;
                valley = bin;
            } else if (masses[bin] > masses[peak]) {
                peak = bin;
                valley = bin;
            } else if (masses[bin] < masses[valley]) {
                valley = bin;
            }
        }
        modes.add(mode(peak, start, masses.length));
        modes.sort(Comparator.comparingDouble(LifeMode::probability).reversed());
        return modes.stream()
                .filter(mode ->
                        mode.probability() >= Math.min(LEAST_MODE, modes.get(0).probability()))
                .toList();
    }

    private LifeMode mode(int peak, int from, int to) {
        return new LifeMode(
                peak * width + width / 2,
                rounded(Arrays.stream(masses, from, to).sum()));
    }
}
