package dev.packsight.range.training;

import dev.packsight.range.model.Core;
import dev.packsight.range.model.Gauge;
import dev.packsight.range.model.Habits;
import dev.packsight.range.model.Term;
import dev.packsight.range.model.Trip;
import java.util.Map;

/** A training trip with what is worked out once (its terms) and what EM keeps refining (habits and true charge). */
final class Lesson {

    private final Trip trip;
    private final double[][] terms;
    private final Gauge.Start start;
    private Habits habits = Habits.typical();
    private double[] charge = {};

    Lesson(Trip trip) {
        this.trip = trip;
        terms = Term.of(trip.route(), CoreTrainer.REFERENCE_CAR);
        start = Gauge.Start.of(trip.startPercent(), trip.route());
    }

    Trip trip() {
        return trip;
    }

    double[][] terms() {
        return terms;
    }

    Gauge.Start start() {
        return start;
    }

    int steps() {
        return terms.length;
    }

    Habits habits() {
        return habits;
    }

    void setHabits(Habits habits) {
        this.habits = habits;
    }

    /** The smoothed charge of each step. */
    double[] charge() {
        return charge;
    }

    void setCharge(double[] charge) {
        this.charge = charge;
    }

    /** The fall of the gauge from the start to the end of a step; NaN where it was not reported. */
    double dropAfter(int step) {
        return trip.startPercent() - trip.socPercent()[step + 1];
    }

    boolean isCounted(Core core) {
        return core.percentPerAh() > 0 && !Double.isNaN(trip.totalAh());
    }

    /** What the core would have said of a bare plan of this trip. */
    Core.Run planned(Core core) {
        return core.run(trip.route().withInputs(Map.of()), start, terms, habits);
    }
}
