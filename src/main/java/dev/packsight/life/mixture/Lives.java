package dev.packsight.life.mixture;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The cycles to death that were seen in each behaviour.
 *
 * @param byBehaviour in the mixture's order, and last the whole population's, which stands for an unseen behaviour
 * @param kernelCycles σ of equation 9
 */
public record Lives(List<Survival> byBehaviour, double kernelCycles) {
    private static final int MOST_CELLS = 800;
    private static final double KERNEL_REACH = 5;

    /** Lives of curves whose batteries may still be alive, by the behaviour that each was assigned. */
    public static Lives of(List<Survival.Observation> lives, int[] assignments, int behaviours, double kernelCycles) {
        Survival population = Survival.completed(lives, null);
        List<List<Survival.Observation>> members = new ArrayList<>();
        for (int j = 0; j < behaviours; j++) {
            members.add(new ArrayList<>());
        }
        for (int i = 0; i < assignments.length; i++) {
            members.get(assignments[i]).add(lives.get(i));
        }
        return new Lives(
                Stream.concat(members.stream().map(own -> Survival.completed(own, population)), Stream.of(population))
                        .toList(),
                kernelCycles);
    }

    /** The Gaussian kernel, unscaled, with what would fall below zero cycles reflected back. */
    public static double kernel(double cycles, double centre, double sd) {
        double direct = (cycles - centre) / sd;
        double mirrored = (cycles + centre + 1) / sd;
        return Math.exp(-direct * direct / 2) + (mirrored < KERNEL_REACH ? Math.exp(-mirrored * mirrored / 2) : 0);
    }

    public Lifetime of(int behaviour) {
        return Lifetime.ofCells(cells(behaviour), cellCycles());
    }

    public Lifetime population() {
        return of(byBehaviour.size() - 1);
    }

    int cellCycles() {
        return (int) Math.ceil(horizon() / MOST_CELLS);
    }

    int cellCount() {
        return (int) Math.ceil(horizon() / cellCycles());
    }

    /** Equation 9, with each life weighted by its Kaplan-Meier mass. */
    double[] cells(int behaviour) {
        Survival lives = byBehaviour.get(behaviour);
        int width = cellCycles();
        double sd = Math.max(kernelCycles, width / 2.0);
        double[] cells = new double[cellCount()];
        double[] bump = new double[cells.length];
        for (int i = 0; i < lives.values().length; i++) {
            double centre = lives.values()[i];
            int from = (int) Math.max(0, (centre - KERNEL_REACH * sd) / width);
            int to = (int) Math.min(cells.length, (centre + KERNEL_REACH * sd) / width + 1);
            double sum = 0;
            for (int cell = from; cell < to; cell++) {
                bump[cell] = kernel((cell + 0.5) * width - 0.5, centre, sd);
                sum += bump[cell];
            }
            for (int cell = from; cell < to; cell++) {
                cells[cell] += lives.masses()[i] * bump[cell] / sum;
            }
        }
        return cells;
    }

    private double horizon() {
        return byBehaviour.stream()
                        .mapToDouble(lives -> lives.values()[lives.values().length - 1])
                        .max()
                        .orElseThrow()
                + KERNEL_REACH * kernelCycles
                + 1;
    }
}
