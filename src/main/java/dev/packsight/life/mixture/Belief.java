package dev.packsight.life.mixture;

import dev.packsight.numerics.LogWeights;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * The distribution of one battery's cycles left, carried from rest to rest (section IV). Successive rests are nearly
 * the same evidence, and their product would be far too sure. So the belief is their geometric mean, each shifted by
 * the cycles since, with a weight that fades.
 */
public final class Belief {
    /** No single rest may rule a life out. */
    private static final double FLOOR = 1e-4;

    private final Lives lives;
    private final double memory;
    private final int width;
    private final Map<Integer, double[]> cellsByBehaviour = new HashMap<>();
    private final double[] logSum;
    private double[] latest;
    private double weight;
    private int lastCycle;

    /** The memory is the share of its weight that a rest keeps from one cycle to the next; 0 uses the latest alone. */
    public Belief(Lives lives, double memory) {
        this.lives = lives;
        this.memory = memory;
        width = lives.cellCycles();
        logSum = new double[lives.cellCount()];
        latest = new double[logSum.length];
    }

    /** Starts again, for another battery. */
    public void forget() {
        weight = 0;
    }

    /** Takes in a later rest, by its probability of each behaviour. */
    public void observe(int cycle, double[] memberships) {
        latest = mixed(memberships);
        double kept = weight == 0 ? 0 : Math.pow(memory, cycle - lastCycle);
        int shift = weight == 0 ? 0 : cycle / width - lastCycle / width;
        double floor = FLOOR / logSum.length;
        double logFloor = Math.log(floor);
        for (int cell = 0; cell < logSum.length; cell++) {
            double carried = shift < logSum.length - cell ? logSum[cell + shift] : weight * logFloor;
            logSum[cell] = kept * carried + (latest[cell] == 0 ? logFloor : Math.log(latest[cell] + floor));
        }
        weight = kept * weight + 1;
        lastCycle = cycle;
    }

    /** As of the last rest, from that rest alone. */
    public Lifetime fromLatest() {
        return Lifetime.ofCells(latest, width);
    }

    /** As of the last rest. */
    public Lifetime carried() {
        double[] cells = Arrays.stream(logSum).map(log -> log / weight).toArray();
        LogWeights.normalise(cells);
        return Lifetime.ofCells(cells, width);
    }

    /** Equation 10. */
    private double[] mixed(double[] memberships) {
        double[] cells = new double[logSum.length];
        for (int j = 0; j < memberships.length; j++) {
            if (memberships[j] > 1e-7) {
                double[] own = cellsByBehaviour.computeIfAbsent(j, lives::cells);
                for (int cell = 0; cell < cells.length; cell++) {
                    cells[cell] += memberships[j] * own[cell];
                }
            }
        }
        return cells;
    }
}
