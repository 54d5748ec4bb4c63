package dev.packsight.range.model;

import java.util.ArrayList;
import java.util.List;

/**
 * The span of one quantity, over the training trips or over a plan.
 *
 * @param quantity what is spanned
 * @param low its least value
 * @param high its greatest value
 */
public record Extent(Quantity quantity, double low, double high) {

    /** The quantities that decide whether a plan is like the training trips. */
    public enum Quantity {
        SPEED(0, "speedKmh", 100),
        AMBIENT(1, "ambientC", 40),
        GRADE(2, "gradePercent", 30),
        CLIMB(3, "climbM", 1000),
        DISTANCE(4, "distanceKm", 0),
        DURATION(5, "durationS", 0),
        SOC(6, "socPercent", 200);

        private final int index;
        private final String field;

        /** How far outside the span a plan is wholly new; 0 for lengths, which are compared by ratio. */
        private final double farAway;

        Quantity(int index, String field, double farAway) {
            this.index = index;
            this.field = field;
            this.farAway = farAway;
        }

        /** Its place in a list of extents. */
        public int index() {
            return index;
        }

        public String field() {
            return field;
        }
    }

    /** One extent for each quantity, in their order. Lengths count from zero. */
    public static List<Extent> of(Route route, double startPercent, double endPercent) {
        int steps = route.steps();
        double[] speeds = new double[steps];
        double[] grades = new double[steps];
        double[] heights = new double[steps + 1];
        double seconds = 0;
        for (int step = 0; step < steps; step++) {
            double metres = route.speedMs()[step] * route.durationS()[step];
            speeds[step] = 3.6 * route.speedMs()[step];
            // Over a few metres a grade is all noise.
            grades[step] = 100 * route.climbM()[step] / Math.max(100, metres);
            heights[step + 1] = heights[step] + route.climbM()[step];
            seconds += route.durationS()[step];
        }
        List<Extent> extents = new ArrayList<>();
        extents.add(new Extent(Quantity.SPEED, 0, span(Quantity.SPEED, speeds).high));
        extents.add(span(Quantity.AMBIENT, route.ambientC()));
        extents.add(span(Quantity.GRADE, grades));
        extents.add(span(Quantity.CLIMB, heights));
        extents.add(new Extent(Quantity.DISTANCE, 0, route.distanceKm()));
        extents.add(new Extent(Quantity.DURATION, 0, seconds));
        extents.add(ofSoc(startPercent, endPercent));
        return extents;
    }

    static Extent ofSoc(double startPercent, double endPercent) {
        return span(Quantity.SOC, startPercent, Math.max(0, endPercent));
    }

    /** How far this extent of a plan reaches beyond a model's training trips. Nothing is new to the prior. */
    double noveltyTo(RangeModel model) {
        return model.extents().isEmpty()
                ? 0
                : model.extents().get(quantity.index()).novelty(this);
    }

    public Extent union(Extent other) {
        return new Extent(quantity, Math.min(low, other.low), Math.max(high, other.high));
    }

    /** How far a plan's extent reaches beyond this one: 0 inside it, 1 or more for something wholly new. */
    double novelty(Extent plan) {
        if (quantity.farAway == 0) {
            return plan.high > high ? 0.25 * Math.log(plan.high / high) : 0;
        }
        return Math.max(0, Math.max(low - plan.low, plan.high - high)) / quantity.farAway;
    }

    private static Extent span(Quantity quantity, double... values) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            low = Math.min(low, value);
            high = Math.max(high, value);
        }
        return new Extent(quantity, low, high);
    }
}
