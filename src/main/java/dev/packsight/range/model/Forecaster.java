package dev.packsight.range.model;

import dev.packsight.numerics.Decimals;
import dev.packsight.numerics.Estimate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Answers plans for one vehicle. It holds no state of its own and reads no samples, so one plan can be put to many.
 *
 * @param model the type's model
 * @param profile the vehicle and its driver
 */
public record Forecaster(RangeModel model, Profile profile) {

    /** How far the driving of one charge strays from the usual, as the half-width of a 90% interval. */
    private static final double DRIVING_SHARE = 0.15;

    /** Smaller factors than this, in points, are left out. */
    private static final double NEGLIGIBLE_PERCENT = 0.0005;

    private static final Factor[] FACTORS = Factor.values();

    /**
     * One leg of a forecast.
     *
     * @param socPercent the state of charge at the end of the leg
     * @param factors what the leg's use is put down to, the largest first
     */
    public record LegForecast(Estimate socPercent, List<LegFactor> factors) {}

    /**
     * One cause of a leg's use.
     *
     * @param name distance (rolling), speed (air drag), acceleration, climb, cold, heat, time (the base load), or an
     *     input's channel
     * @param socPercent the points of charge that it costs on this leg, negative where it gives some back
     */
    record LegFactor(String name, double socPercent) {}

    public Forecast forecast(Plan plan) {
        double ambientC = ambientC(plan);
        if (plan.legs().isEmpty()) {
            return rangeOnly(plan, ambientC);
        }
        Course course = course(plan);
        Spread spread = spread(course);
        Estimate arrival = soc(plan, course.drop(), spread.halfWidth(course.totalMoved()));
        boolean startsShort = plan.socPercent() < plan.reservePercent() || isStranded(plan, course.drop());
        double probability = startsShort ? 0 : 1;
        Double reserveAtKm = startsShort ? Double.valueOf(0) : null;
        double km = 0;
        Route route = course.run().route();
        // The trip's errors move together, so its chance is that of its worst moment: a summit, or the end.
        for (int step = 0; step < route.steps(); step++) {
            double margin = plan.socPercent() - course.drops()[step + 1] - plan.reservePercent();
            probability =
                    Math.min(probability, Spread.probabilityWithin(margin, spread.halfWidth(course.moved()[step + 1])));
            if (margin < 0 && reserveAtKm == null) {
                reserveAtKm = km;
            }
            km += route.speedMs()[step] * route.durationS()[step] / 1000;
        }
        double drawn = 0;
        for (double charge : course.run().charge()) {
            drawn = Math.max(plan.socPercent() - 100, drawn + charge);
        }
        return new Forecast(
                arrival,
                energy(drawn, course.totalMoved(), energySpread(course.novelty())),
                range(arrival, plan.reservePercent(), ambientC, energySpread(course.novelty())),
                probability,
                reserveAtKm,
                course,
                course.outside());
    }

    /** The state of charge after each leg of a plan, and why. */
    public List<LegForecast> legs(Plan plan, Course course) {
        Route route = course.run().route();
        Spread spread = spread(course);
        double[][] totals = factorTotals(course);
        double[] before = new double[totals.length];
        List<LegForecast> legs = new ArrayList<>(plan.legs().size());
        for (int leg = 0; leg < plan.legs().size(); leg++) {
            List<LegFactor> factors = new ArrayList<>(totals.length);
            for (int part = 0; part < totals.length; part++) {
                double total = route.atEndOf(leg, totals[part]);
                if (Math.abs(total - before[part]) > NEGLIGIBLE_PERCENT) {
                    factors.add(new LegFactor(name(part), rounded(total - before[part])));
                }
                before[part] = total;
            }
            factors.sort((a, b) -> Double.compare(Math.abs(b.socPercent()), Math.abs(a.socPercent())));
            double halfWidth = spread.halfWidth(route.atEndOf(leg, course.moved()));
            legs.add(new LegForecast(soc(plan, route.atEndOf(leg, course.drops()), halfWidth), factors));
        }
        return legs;
    }

    Course course(Plan plan) {
        Route route = Route.of(plan.legs(), model.stepS(), ambientC(plan));
        return Course.of(model, route, plan.socPercent(), profile.habits());
    }

    Spread spread(Course course) {
        return model.spread().widened(course.novelty(), profile.vehicleTrips());
    }

    private Spread energySpread(double novelty) {
        return model.energySpread().widened(novelty, profile.vehicleTrips());
    }

    private Forecast rangeOnly(Plan plan, double ambientC) {
        Extent planned = new Extent(Extent.Quantity.AMBIENT, ambientC, ambientC);
        double novelty = 0;
        List<Course.Outside> outside = new ArrayList<>();
        for (Extent trained : model.extents()) {
            if (trained.quantity() == planned.quantity() && trained.novelty(planned) > Course.NOTABLE_NOVELTY) {
                novelty = trained.novelty(planned);
                outside.add(new Course.Outside(trained, planned));
            }
        }
        Estimate now = soc(plan, 0, 0);
        Estimate range = range(now, plan.reservePercent(), ambientC, energySpread(novelty));
        double probability = plan.socPercent() >= plan.reservePercent() ? 1 : 0;
        return new Forecast(now, energy(0, 0, model.energySpread()), range, probability, null, null, outside);
    }

    /** For each factor and input, its running total in points: its charge times the gauge's slope at that step. */
    private double[][] factorTotals(Course course) {
        Core.Run run = course.run();
        PaperNetwork paper = model.paper();
        double[][] network =
                paper == null ? null : paper.parts(run, model.core().inputs());
        double[][] totals = new double[run.parts()[0].length][run.parts().length + 1];
        for (int step = 0; step < run.parts().length; step++) {
            double socPercent = run.start().socPercent() - run.drops()[step];
            double slope = model.core().gauge().slope(socPercent, run.start().ambientC());
            for (int part = 0; part < totals.length; part++) {
                double points = slope * run.parts()[step][part];
                if (network != null) {
                    points += course.trust() * (network[step][part] - points);
                }
                totals[part][step + 1] = totals[part][step] + points;
            }
        }
        return totals;
    }

    private String name(int part) {
        return part < Factor.COUNT
                ? FACTORS[part].label()
                : model.core().inputs().get(part - Factor.COUNT).name();
    }

    private double ambientC(Plan plan) {
        return Double.isNaN(plan.ambientC()) ? model.usualAmbientC() : plan.ambientC();
    }

    /** No error is so large that a plan which only draws charge would gain some. */
    private @Nullable Estimate energy(double drawnPercent, double movedPercent, Spread spread) {
        double kwh = model.kwhPerPercent() / profile.habits().gain();
        double halfWidth = spread.halfWidth(movedPercent);
        double low = drawnPercent - Math.min(halfWidth, movedPercent);
        return kwh > 0 ? estimate(kwh * drawnPercent, kwh * low, kwh * (drawnPercent + halfWidth)) : null;
    }

    private Estimate range(Estimate from, double reservePercent, double ambientC, Spread spread) {
        double perKm = profile.usual().percentPerKm(model.core().transition(), profile.habits(), ambientC);
        double factor = 1 + Math.hypot(spread.share(), DRIVING_SHARE);
        return estimate(
                usable(from.value(), reservePercent, ambientC) / perKm,
                usable(from.low(), reservePercent, ambientC) / perKm / factor,
                usable(from.high(), reservePercent, ambientC) / perKm * factor);
    }

    private double usable(double socPercent, double reservePercent, double ambientC) {
        return Math.max(0, model.core().gauge().chargeBetween(new Gauge.Start(socPercent, ambientC), reservePercent));
    }

    private static Estimate soc(Plan plan, double drop, double halfWidth) {
        double value = plan.socPercent() - drop;
        double high = isStranded(plan, drop) ? 0 : value + halfWidth;
        return estimate(percent(value), percent(value - halfWidth), percent(high));
    }

    /** An empty pack that is asked for charge has no luck to hope for. */
    private static boolean isStranded(Plan plan, double drop) {
        return plan.socPercent() == 0 && drop > 0;
    }

    private static double percent(double value) {
        return Math.max(0, Math.min(100, value));
    }

    static Estimate estimate(double value, double low, double high) {
        return new Estimate(rounded(value), rounded(low), rounded(high));
    }

    private static double rounded(double value) {
        return Decimals.round(value, 3);
    }
}
