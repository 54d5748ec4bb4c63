package dev.packsight.range.model;

import dev.packsight.physics.RoadLoad;
import java.util.List;

/**
 * The hidden layer of the default transition network: each unit is a kind of work, some scaled by the weather. What is
 * learned is each one's weight. Its prior comes from physics, and its floor keeps the sign right on any data.
 * Artifacts list the weights in this order.
 */
public enum Term {
    BASE_LOAD(0, Factor.TIME, Work.LOAD, Weather.ANY, 0.3, 1, 0.1),
    DRIVE_LOSSES(1, Factor.DISTANCE, Work.LOAD_WHILE_MOVING, Weather.ANY, 0.3, 1.2, 0),
    WARM_UP(2, Factor.TIME, Work.LOAD_AT_START, Weather.ANY, 0.2, 1, -0.1),
    ROLLING(3, Factor.DISTANCE, Work.ROLLING, Weather.ANY, 1.2, 1, 0.3),
    DRAG(4, Factor.SPEED, Work.DRAG, Weather.ANY, 1.1, 0.6, 0.4),
    KINETIC(5, Factor.ACCELERATION, Work.KINETIC, Weather.ANY, 1, 0.6, 0.2),
    UNEVEN(6, Factor.ACCELERATION, Work.UNEVEN, Weather.ANY, 0.15, 0.4, -0.1),
    CLIMB(7, Factor.CLIMB, Work.CLIMB, Weather.ANY, 0.95, 0.2, 0.5),
    HILLS(8, Factor.CLIMB, Work.HILLS, Weather.ANY, 0.15, 0.05, 0.03),
    HEATING(9, Factor.COLD, Work.LOAD, Weather.COLD, 0.5, 1.2, 0.05),
    HEATING_AT_START(10, Factor.COLD, Work.LOAD_AT_START, Weather.COLD, 0.6, 2, 0),
    FROST_HEATING(11, Factor.COLD, Work.LOAD, Weather.FROST, 0.1, 0.8, 0),
    COLD_ROLLING(12, Factor.COLD, Work.ROLLING, Weather.COLD, 0.1, 0.3, 0),
    COLD_DRAG(13, Factor.COLD, Work.DRAG, Weather.COLD, 0.04, 0.1, 0),
    COOLING(14, Factor.HEAT, Work.LOAD, Weather.HOT, 0.5, 1, 0.05),
    COOLING_AT_START(15, Factor.HEAT, Work.LOAD_AT_START, Weather.HOT, 0.3, 1.5, 0),
    LAUNCH(16, Factor.ACCELERATION, Work.LAUNCH, Weather.ANY, 0.3, 0.3, 0),
    UNDULATION(17, Factor.DISTANCE, Work.UNDULATION, Weather.ANY, 0, 0.3, 0);

    public static final List<Term> ALL = List.of(values());

    /** The air temperature that needs neither heating nor cooling. */
    public static final double COMFORT_C = 22;

    private static final double FROST_C = 5;
    private static final Term[] TERMS = values();

    private final int index;
    private final Factor factor;
    private final Work work;
    private final Weather weather;
    private final double priorMean;
    private final double priorSd;
    private final double floor;

    Term(int index, Factor factor, Work work, Weather weather, double priorMean, double priorSd, double floor) {
        this.index = index;
        this.factor = factor;
        this.work = work;
        this.weather = weather;
        this.priorMean = priorMean;
        this.priorSd = priorSd;
        this.floor = floor;
    }

    /** Every term on every step of a route, in watt-hours. */
    public static double[][] of(Route route, RoadLoad vehicle) {
        return inWeather(Work.of(route, vehicle), route);
    }

    /** The terms of a plan: with the work that its legs hide, and a mass of {@code massRatio} times the usual. */
    static double[][] ofPlan(Route route, RoadLoad vehicle, HiddenWork hidden, double massRatio) {
        double[][] work = Work.of(route, vehicle);
        hidden.addTo(work, route);
        for (int step = 0; massRatio != 1 && step < work.length; step++) {
            Work.scaleMass(work[step], massRatio);
        }
        return inWeather(work, route);
    }

    private static double[][] inWeather(double[][] work, Route route) {
        for (int step = 0; step < work.length; step++) {
            work[step] = of(work[step], route.ambientC()[step]);
        }
        return work;
    }

    static double[] of(double[] work, double ambientC) {
        double[] terms = new double[TERMS.length];
        for (Term term : TERMS) {
            double scale = switch (term.weather) {
                case ANY -> 1;
                case COLD -> Math.max(0, COMFORT_C - ambientC) / 10;
                case FROST -> Math.max(0, FROST_C - ambientC) / 10;
                case HOT -> Math.max(0, ambientC - COMFORT_C) / 10;
            };
            terms[term.index()] = scale * work[term.work.index()];
        }
        return terms;
    }

    /** Its place in an array of terms. */
    public int index() {
        return index;
    }

    public Factor factor() {
        return factor;
    }

    /** Whether it is a load that heats or cools the cabin. */
    public boolean isClimate() {
        return weather != Weather.ANY && (work == Work.LOAD || work == Work.LOAD_AT_START);
    }

    public double priorMean() {
        return priorMean;
    }

    public double priorSd() {
        return priorSd;
    }

    public double floor() {
        return floor;
    }

    private enum Weather {
        ANY,
        COLD,
        FROST,
        HOT
    }
}
