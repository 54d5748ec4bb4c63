package dev.packsight.range.model;

import dev.packsight.physics.RoadLoad;

/** The kinds of work in a step, in watt-hours, before any efficiency or weather. A load counts as one kilowatt. */
enum Work {
    LOAD,
    LOAD_WHILE_MOVING,
    /** A load that fades as the cabin and the drive reach their temperature. */
    LOAD_AT_START,
    ROLLING,
    DRAG,
    /** Kinetic energy gained. */
    KINETIC,
    /** Kinetic energy exchanged with the neighbouring steps, of which braking loses a part. */
    UNEVEN,
    CLIMB,
    /** Height gained or lost, since a descent returns less than the climb took. */
    HILLS;

    static final int COUNT = values().length;

    private static final double WARM_UP_S = 400;
    private static final double MOVING_MS = 5;
    private static final double CAR_KG = 1500;

    /** A plan at one steady speed is never driven so: this much change between steps is assumed at the least. */
    private static final double MIN_SPEED_CHANGE_MS = 2;

    /** One row a step, one column a kind. */
    static double[][] of(Route route, RoadLoad vehicle) {
        // Loads grow with the cabin's surface.
        double loadW = 1000 * Math.pow(vehicle.massKg() / CAR_KG, 2.0 / 3);
        double[][] work = new double[route.steps()][COUNT];
        double elapsedS = 0;
        for (int step = 0; step < work.length; step++) {
            double seconds = route.durationS()[step];
            double speed = route.speedMs()[step];
            double before = route.speedAt(step - 1);
            double after = route.speedAt(step + 1);
            double change = Math.max(MIN_SPEED_CHANGE_MS, Math.abs(after - speed))
                    + Math.max(MIN_SPEED_CHANGE_MS, Math.abs(speed - before));
            double hours = seconds / 3600;
            double[] row = work[step];
            row[LOAD.ordinal()] = loadW * hours;
            row[LOAD_WHILE_MOVING.ordinal()] = loadW * hours * Math.min(1, speed / MOVING_MS);
            row[LOAD_AT_START.ordinal()] = loadW * hours * Math.exp(-(elapsedS + seconds / 2) / WARM_UP_S);
            row[ROLLING.ordinal()] = vehicle.rollingN() * speed * hours;
            row[DRAG.ordinal()] = vehicle.dragN(speed, RoadLoad.AIR_DENSITY_KGM3) * speed * hours;
            // Between two steps the speed is taken as their geometric mean, so that standing still costs no motion.
            row[KINETIC.ordinal()] = vehicle.massKg() / 2 * speed * (after - before) / 3600;
            row[UNEVEN.ordinal()] = vehicle.massKg() / 2 * speed * change * hours / route.stepS();
            row[CLIMB.ordinal()] = vehicle.weightN() * route.climbM()[step] / 3600;
            row[HILLS.ordinal()] = Math.abs(row[CLIMB.ordinal()]);
            elapsedS += seconds;
        }
        return work;
    }
}
