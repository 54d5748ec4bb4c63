package dev.packsight.life.training;

import dev.packsight.life.mixture.Lives;
import dev.packsight.numerics.Best;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Chooses the kernel under which a behaviour's other batteries best explain each battery's lives. */
final class KernelChoice {
    /** The candidates, as shares of a typical life. */
    private static final double[] SHARES = {0.01, 0.02, 0.035, 0.05, 0.075, 0.11, 0.16};

    /** The share of lives that no kernel is expected to explain. */
    private static final double SURPRISES = 0.05;

    private static final int MOST_PROBES = 600;

    private KernelChoice() {}

    static double choose(List<Example> examples, int[] assignments, double typicalCycles) {
        Map<Integer, List<Example>> members = new HashMap<>();
        int[] dead = IntStream.range(0, assignments.length)
                .filter(i -> examples.get(i).dead())
                .toArray();
        for (int i : dead) {
            members.computeIfAbsent(assignments[i], behaviour -> new ArrayList<>())
                    .add(examples.get(i));
        }
        double[] widths = Arrays.stream(SHARES)
                .map(share -> Math.max(1, share * typicalCycles))
                .toArray();
        double[] scores = new double[widths.length];
        for (int probe = 0; probe < dead.length; probe += 1 + dead.length / MOST_PROBES) {
            Example own = examples.get(dead[probe]);
            double[] others = members.getOrDefault(assignments[dead[probe]], List.of()).stream()
                    .filter(other -> other.battery() != own.battery())
                    .mapToDouble(Example::cyclesLeft)
                    .toArray();
            for (int k = 0; k < widths.length; k++) {
                scores[k] += Math.log(density(own.cyclesLeft(), others, widths[k]) + SURPRISES / typicalCycles);
            }
        }
        // Where nothing tells them apart, the widest.
        return widths[Best.byLoss(widths.length, k -> -scores[k] - 1e-9 * k)];
    }

    private static double density(double cycles, double[] lives, double sd) {
        return Arrays.stream(lives)
                        .map(life -> Lives.kernel(cycles, life, sd))
                        .average()
                        .orElse(0)
                / (sd * Math.sqrt(2 * Math.PI));
    }
}
