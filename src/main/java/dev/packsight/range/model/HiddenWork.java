package dev.packsight.range.model;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.physics.RoadLoad;
import java.util.Arrays;
import java.util.List;
import org.apiguardian.api.API;

/**
 * The work that a leg's mean speed and net climb hide: stops, bursts of speed and rolling hills. It is what recorded trips
 * lose when their steps are merged into legs, so it is learned from routes alone and needs no state of charge.
 *
 * @param whPerKm by the leg's duration, by its mean speed, and by kind of {@link Work}
 */
@API(status = INTERNAL)
public record HiddenWork(double[][][] whPerKm) {
    /** The durations of the table's rows, in steps. A leg of one step hides nothing. */
    private static final int[] LEG_STEPS = {1, 2, 6, 24, 96};

    private static final double[] LOG_LEG_STEPS =
            Arrays.stream(LEG_STEPS).mapToDouble(Math::log).toArray();
    private static final double[] SPEEDS_MS = {5, 15, 30};
    /** Recorded legs outweigh what a cell held before after this distance. */
    private static final double PRIOR_KM = 20;

    /** By row, for mixed driving: the mean square speed above the square of the mean, in m²/s². */
    private static final double[] USUAL_EXCESS_SQUARE_SPEED = {0, 10, 35, 70, 90};
    /** By row: the change of speed to the neighbouring steps, beyond what a steady plan is given, in m/s. */
    private static final double[] USUAL_SPEED_CHANGE_MS = {0, 1, 2, 2.5, 2.5};
    /** By row: the mean grade, up or down, that the net climb leaves out. */
    private static final double[] USUAL_GRADE = {0, 0.001, 0.003, 0.005, 0.005};

    /** The allowance for a vehicle of which no trip is known. */
    public static HiddenWork usual(RoadLoad vehicle) {
        double[][][] table = new double[LEG_STEPS.length][SPEEDS_MS.length][Work.COUNT];
        for (int row = 0; row < table.length; row++) {
            for (double[] cell : table[row]) {
                // A newton over a kilometre is 1/3.6 Wh.
                cell[Work.DRAG.index()] =
                        vehicle.dragN(Math.sqrt(USUAL_EXCESS_SQUARE_SPEED[row]), RoadLoad.AIR_DENSITY_KGM3) / 3.6;
                cell[Work.UNEVEN.index()] = vehicle.massKg() / 2 * USUAL_SPEED_CHANGE_MS[row] / 50 / 3.6;
                cell[Work.HILLS.index()] = vehicle.weightN() * USUAL_GRADE[row] / 3.6;
                cell[Work.UNDULATION.index()] = cell[Work.HILLS.index()] / 2;
            }
        }
        return new HiddenWork(table);
    }

    /** This table, moved towards what recorded routes show. */
    public HiddenWork with(List<Route> routes, RoadLoad vehicle) {
        double[][][] hiddenWh = new double[LEG_STEPS.length][SPEEDS_MS.length][Work.COUNT];
        double[][] km = new double[LEG_STEPS.length][SPEEDS_MS.length];
        for (Route route : routes) {
            double[][] recorded = Work.of(route, vehicle);
            for (int row = 1; row < LEG_STEPS.length && LEG_STEPS[row - 1] < route.steps(); row++) {
                Route merged = route.inLegsOf(LEG_STEPS[row]);
                double[][] planned = Work.of(merged, vehicle);
                for (int step = 0; step < route.steps(); step++) {
                    int legSteps = Math.min(LEG_STEPS[row], route.steps() - step / LEG_STEPS[row] * LEG_STEPS[row]);
                    double speedMs = merged.speedMs()[step];
                    int at = step;
                    forCells(legSteps, speedMs, (r, column, weight) -> {
                        km[r][column] += weight * speedMs * route.durationS()[at] / 1000;
                        for (int kind = 0; kind < Work.COUNT; kind++) {
                            hiddenWh[r][column][kind] += weight * (recorded[at][kind] - planned[at][kind]);
                        }
                    });
                }
            }
        }
        double[][][] table = new double[LEG_STEPS.length][SPEEDS_MS.length][Work.COUNT];
        for (int row = 1; row < table.length; row++) {
            for (int column = 0; column < SPEEDS_MS.length; column++) {
                for (int kind = 0; kind < Work.COUNT; kind++) {
                    table[row][column][kind] = (PRIOR_KM * whPerKm[row][column][kind] + hiddenWh[row][column][kind])
                            / (PRIOR_KM + km[row][column]);
                }
            }
        }
        return new HiddenWork(table);
    }

    /** Adds to each step's work. Hills are hidden only as far as the grade, too, stays the same. */
    void addTo(double[][] work, Route route) {
        add(work, route, false);
        add(work, route, true);
    }

    private void add(double[][] work, Route route, boolean hills) {
        double[] perKm = new double[Work.COUNT];
        int from = 0;
        while (from < work.length) {
            int to = route.endOfSteadyRun(from, hills);
            Arrays.fill(perKm, 0);
            forCells(route.secondsOf(from, to) / route.stepS(), route.speedMs()[from], (row, column, weight) -> {
                for (int kind = 0; kind < Work.COUNT; kind++) {
                    perKm[kind] += Work.isHills(kind) == hills ? weight * whPerKm[row][column][kind] : 0;
                }
            });
            for (int step = from; step < to; step++) {
                double km = route.speedMs()[step] * route.durationS()[step] / 1000;
                for (int kind = 0; kind < Work.COUNT; kind++) {
                    work[step][kind] += km * perKm[kind];
                }
            }
            from = to;
        }
    }

    private interface Cell {
        void accept(int row, int column, double weight);
    }

    /** The four cells around a leg, with their bilinear weights. */
    private static void forCells(double legSteps, double speedMs, Cell cell) {
        double row = place(LOG_LEG_STEPS, Math.log(legSteps));
        double column = place(SPEEDS_MS, speedMs);
        for (int r = (int) row; r <= Math.ceil(row); r++) {
            for (int c = (int) column; c <= Math.ceil(column); c++) {
                cell.accept(r, c, (1 - Math.abs(r - row)) * (1 - Math.abs(c - column)));
            }
        }
    }

    /** A value's fractional index among rising knots. */
    private static double place(double[] knots, double value) {
        for (int i = 1; i < knots.length; i++) {
            if (value < knots[i]) {
                return i - 1 + Math.max(0, (value - knots[i - 1]) / (knots[i] - knots[i - 1]));
            }
        }
        return knots.length - 1;
    }
}
