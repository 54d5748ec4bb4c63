package dev.packsight.range.model;

import dev.packsight.numerics.Decimals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Puts a course's fall down to its causes. The weather's part is what a rerun in mild air saves, and the other causes
 * share the rest by their charge.
 */
final class FactorTotals {
    /** Smaller factors than this, in points, are left out. */
    private static final double NEGLIGIBLE_PERCENT = 0.0005;

    private static final Factor[] FACTORS = Factor.values();
    private static final int COLD = Factor.COLD.index();
    private static final int HEAT = Factor.HEAT.index();

    private final Core core;
    private final Route route;
    /** For each factor and then each input, its running total in points. */
    private final double[][] totals;

    FactorTotals(Forecaster forecaster, Plan plan, Course course) {
        Core.Run run = course.run();
        PaperNetwork paper = forecaster.model().paper();
        core = forecaster.model().core();
        route = run.route();
        totals = new double[run.parts()[0].length][route.steps() + 1];
        double[] mild = mildDrops(forecaster, plan, course);
        double[][] network = paper == null ? null : paper.parts(run, core.inputs());
        double[] points = new double[totals.length];
        for (int step = 0; step < route.steps(); step++) {
            double slope = core.gauge().slope(run.start().socPercent() - mild[step], Term.COMFORT_C);
            for (int part = 0; part < points.length; part++) {
                points[part] = slope * run.parts()[step][part];
            }
            // Rolling hills stay when a leg's climb is taken away, so they count as the cost of its distance.
            double hills =
                    slope * hiddenHills(run.terms()[step], forecaster.profile().habits());
            points[Factor.CLIMB.index()] -= hills;
            points[Factor.DISTANCE.index()] += hills;
            for (int part = 0; network != null && part < points.length; part++) {
                points[part] += course.trust() * (network[step][part] - points[part]);
            }
            double weather = course.drops()[step + 1] - course.drops()[step] - (mild[step + 1] - mild[step]);
            points[COLD] = route.ambientC()[step] < Term.COMFORT_C ? weather : 0;
            points[HEAT] = route.ambientC()[step] > Term.COMFORT_C ? weather : 0;
            for (int part = 0; part < points.length; part++) {
                totals[part][step + 1] = totals[part][step] + points[part];
            }
        }
    }

    /** A leg's factors, the largest first. */
    List<Forecaster.LegFactor> ofLeg(int leg) {
        List<Forecaster.LegFactor> factors = new ArrayList<>(totals.length);
        for (int part = 0; part < totals.length; part++) {
            double points = route.atEndOf(leg, totals[part]) - (leg == 0 ? 0 : route.atEndOf(leg - 1, totals[part]));
            if (Math.abs(points) > NEGLIGIBLE_PERCENT) {
                String name = part < Factor.COUNT
                        ? FACTORS[part].label()
                        : core.inputs().get(part - Factor.COUNT).name();
                factors.add(new Forecaster.LegFactor(name, Decimals.round(points, 3)));
            }
        }
        factors.sort((a, b) -> Double.compare(Math.abs(b.socPercent()), Math.abs(a.socPercent())));
        return factors;
    }

    /** The running fall of the same plan in mild air. For the core alone, that takes only a pass through the gauge. */
    private double[] mildDrops(Forecaster forecaster, Plan plan, Course course) {
        Core.Run run = course.run();
        if (forecaster.model().paper() != null || !route.inputs().isEmpty()) {
            return Course.of(
                            forecaster.model(),
                            route.inAir(Term.COMFORT_C),
                            plan.socPercent(),
                            forecaster.profile().habits(),
                            forecaster.recent().hiddenWork(),
                            plan.massRatio())
                    .drops();
        }
        double[] charge = new double[route.steps()];
        Arrays.setAll(charge, step -> run.charge()[step] - run.parts()[step][COLD] - run.parts()[step][HEAT]);
        double[] drops = core.gauge().drops(new Gauge.Start(plan.socPercent(), Term.COMFORT_C), route, charge);
        Arrays.setAll(drops, time -> drops[time] + course.correction(time));
        return drops;
    }

    private double hiddenHills(double[] terms, Habits habits) {
        Transition transition = core.transition();
        double hiddenWh = terms[Term.HILLS.index()] - Math.abs(terms[Term.CLIMB.index()]);
        return habits.gain()
                * habits.scales()[Factor.CLIMB.index()]
                * transition.percentPerWh()
                * transition.weights()[Term.HILLS.index()]
                * hiddenWh;
    }
}
