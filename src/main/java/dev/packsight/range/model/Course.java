package dev.packsight.range.model;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apiguardian.api.API;

/**
 * The forecast fall of charge along one route, by the whole model. Running totals have an entry for the start and one after each step.
 *
 * @param run the core's run for this vehicle
 * @param drops the running fall of the gauge, which may pass empty
 * @param moved the running total of charge that went out or came back
 * @param novelty how unlike the training trips the route is: 0 inside their range, 1 or more when wholly new
 * @param outside the quantities that leave that range
 */
public record Course(Core.Run run, double[] drops, double[] moved, double novelty, List<Outside> outside) {

    /** Trees and perceptrons have no say beyond this novelty: only physics extrapolates. */
    private static final double TRUSTED_NOVELTY = 0.4;

    /**
     * Trees recognise the speeds of recorded trips from step to step, and count in full from this much detail on. Long
     * steady legs give them nothing to recognise, and their noise would let a harder plan cost less.
     */
    private static final double FULL_DETAIL = 0.5;

    /** Less novelty than this is not worth a warning. */
    static final double NOTABLE_NOVELTY = 0.02;

    /**
     * A quantity that leaves the training range.
     *
     * @param trained its span in training
     * @param planned its span in the plan
     */
    public record Outside(Extent trained, Extent planned) {}

    /** With the fleet's allowance for long legs, and the usual load. */
    public static Course of(RangeModel model, Route route, double socPercent, Habits habits) {
        return of(model, route, socPercent, habits, model.coarsePlans().hiddenWork(), 1);
    }

    @API(status = INTERNAL)
    public static Course of(
            RangeModel model, Route route, double socPercent, Habits habits, HiddenWork hidden, double massRatio) {
        double[][] terms = Term.ofPlan(route, model.core().transition().vehicle(), hidden, massRatio);
        Core.Run run = model.core().run(route, Gauge.Start.of(socPercent, route), terms, habits);
        double novelty = 0;
        List<Outside> outside = new ArrayList<>();
        List<Extent> planned = Extent.of(route, socPercent, socPercent - run.drop());
        for (Extent trained : model.extents()) {
            Extent plan = planned.get(trained.quantity().index());
            double beyond = trained.novelty(plan);
            novelty = Math.max(novelty, beyond);
            if (beyond > NOTABLE_NOVELTY) {
                outside.add(new Outside(trained, plan));
            }
        }
        double[] moved = new double[route.steps() + 1];
        for (int step = 0; step < route.steps(); step++) {
            moved[step + 1] = moved[step] + Math.abs(run.charge()[step]);
        }
        return new Course(run, corrected(model, run, moved, trust(novelty)), moved, novelty, outside);
    }

    public double drop() {
        return drops[drops.length - 1];
    }

    /** What trees or networks add to the core's running fall. */
    double correction(int time) {
        return drops[time] - run.drops()[time];
    }

    /** The novelty that is left when some quantities are set aside. */
    double noveltyApartFrom(Set<Extent.Quantity> quantities) {
        double rest = 0;
        for (Outside one : outside) {
            rest = Math.max(
                    rest,
                    quantities.contains(one.trained().quantity())
                            ? 0
                            : one.trained().novelty(one.planned()));
        }
        return rest;
    }

    /** As the core alone has it. */
    Course uncorrected() {
        return new Course(run, run.drops(), moved, novelty, outside);
    }

    public double totalMoved() {
        return moved[moved.length - 1];
    }

    /** The weight of what was learned freely, from 1 inside the training range to 0 well outside. */
    double trust() {
        return trust(novelty);
    }

    /** The run of a typical vehicle on the bare plan, which is what the trees look at. */
    public static Core.Run typical(Core core, Core.Run run) {
        return core.run(run.route().withInputs(Map.of()), run.start(), run.terms(), Habits.typical());
    }

    private static double trust(double novelty) {
        return Math.max(0, 1 - novelty / TRUSTED_NOVELTY);
    }

    private static double[] corrected(RangeModel model, Core.Run run, double[] moved, double trust) {
        double[] drops = run.drops().clone();
        int last = drops.length - 1;
        Core core = model.core();
        Forests forests = model.forests();
        PaperNetwork paper = model.paper();
        if (trust > 0 && paper != null) {
            // The networks know no wear, payload or hidden work, so what those add in the core is kept.
            Core.Run typical = core.run(run.route(), run.start().socPercent(), Habits.typical());
            double[] network = paper.drops(typical, core.inputs());
            for (int time = 1; time <= last; time++) {
                drops[time] += trust * (network[time] - typical.drops()[time]);
            }
        } else if (trust > 0
                && forests != null
                && moved[last] > 0
                && run.route().detail() > 0) {
            double limit = 0.6 * moved[last];
            double weight = trust * Math.min(1, run.route().detail() / FULL_DETAIL);
            double correction = weight * Math.max(-limit, Math.min(limit, forests.correction(typical(core, run))));
            for (int time = 1; time <= last; time++) {
                drops[time] += correction * moved[time] / moved[last];
            }
        }
        for (int time = 1; time <= last; time++) {
            drops[time] = Math.max(drops[time], Math.min(0, run.drops()[time]));
        }
        return drops;
    }
}
