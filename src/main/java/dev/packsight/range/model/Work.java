package dev.packsight.range.model;

import dev.packsight.physics.RoadLoad;
import java.util.List;

/** The kinds of work in a step, in watt-hours, before any efficiency or weather. A load counts as one kilowatt. */
enum Work {
    LOAD(0),
    LOAD_WHILE_MOVING(1),
    /** A load that fades as the cabin and the drive reach their temperature. */
    LOAD_AT_START(2),
    ROLLING(3),
    DRAG(4),
    /** Kinetic energy gained. */
    KINETIC(5),
    /** Kinetic energy exchanged with the neighbouring steps, of which braking loses a part. */
    UNEVEN(6),
    CLIMB(7),
    /** Height gained or lost, since a descent returns less than the climb took. */
    HILLS(8),
    /** The kinetic energy of the first step, which a trip from rest has to pay for. */
    LAUNCH(9),
    /** Height gained or lost up to a slight grade: rolling country, which says little of what a mountain costs. */
    UNDULATION(10);

    static final int COUNT = values().length;

    private static final List<Work> BY_MASS = List.of(ROLLING, KINETIC, UNEVEN, CLIMB, HILLS, LAUNCH, UNDULATION);
    private static final double WARM_UP_S = 700;
    private static final double MOVING_MS = 5;
    private static final double SLIGHT_GRADE = 0.01;
    private static final double CAR_KG = 1500;

    /** A plan at one steady speed is never driven so: this much change between steps is assumed at the least. */
    private static final double MIN_SPEED_CHANGE_MS = 2;

    private final int index;

    Work(int index) {
        this.index = index;
    }

    /** Its place in an array of work. */
    int index() {
        return index;
    }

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
            row[LOAD.index()] = loadW * hours;
            row[LOAD_WHILE_MOVING.index()] = loadW * hours * Math.min(1, speed / MOVING_MS);
            row[LOAD_AT_START.index()] = loadW * hours * Math.exp(-(elapsedS + seconds / 2) / WARM_UP_S);
            row[ROLLING.index()] = vehicle.rollingN() * speed * hours;
            row[DRAG.index()] = vehicle.dragN(speed, RoadLoad.AIR_DENSITY_KGM3) * speed * hours;
            // Between two steps the speed is taken as their geometric mean, so that standing still costs no motion.
            row[KINETIC.index()] = vehicle.massKg() / 2 * speed * (after - before) / 3600;
            row[UNEVEN.index()] = vehicle.massKg() / 2 * speed * change * hours / route.stepS();
            row[CLIMB.index()] = vehicle.weightN() * route.climbM()[step] / 3600;
            row[HILLS.index()] = Math.abs(row[CLIMB.index()]);
            row[UNDULATION.index()] = Math.min(row[HILLS.index()], SLIGHT_GRADE * vehicle.weightN() * speed * hours);
            row[LAUNCH.index()] = step == 0 ? vehicle.massKg() / 2 * speed * speed / 3600 : 0;
            elapsedS += seconds;
        }
        return work;
    }

    static boolean isHills(int kind) {
        return kind == HILLS.index || kind == UNDULATION.index;
    }

    /** Scales the kinds of work that grow with the mass. */
    static void scaleMass(double[] work, double massRatio) {
        for (Work kind : BY_MASS) {
            work[kind.index] *= massRatio;
        }
    }
}
