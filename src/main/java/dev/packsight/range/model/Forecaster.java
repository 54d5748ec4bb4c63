package dev.packsight.range.model;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.numerics.Decimals;
import dev.packsight.numerics.Estimate;
import java.util.ArrayList;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Answers plans for one vehicle. It holds no state of its own and reads no samples, so one plan can be put to many.
 *
 * @param model the type's model
 * @param profile the vehicle and its driver
 */
public record Forecaster(RangeModel model, Profile profile) {

    /** The probability of arrival that a required start, and an itinerary, aim for. */
    @API(status = INTERNAL)
    public static final double SAFE_PROBABILITY = 0.95;

    /** The share that a guess at the speeds adds to the interval. */
    private static final double ASSUMED_SPEED_SHARE = 0.2;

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
        Spread spread = spread(plan, course);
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
                energy(drawn, course.totalMoved(), energySpread(plan, course)),
                range(arrival, plan, ambientC, ambientNovelty(ambientC)),
                probability,
                reserveAtKm,
                course,
                course.outside());
    }

    /** The state of charge after each leg of a plan, and why. */
    public List<LegForecast> legs(Plan plan, Course course) {
        Route route = course.run().route();
        Spread spread = spread(plan, course);
        FactorTotals totals = new FactorTotals(this, plan, course);

        List<LegForecast> legs = new ArrayList<>(plan.legs().size());
        for (int leg = 0; leg < plan.legs().size(); leg++) {

            double halfWidth = spread.halfWidth(route.atEndOf(leg, course.moved()));
            legs.add(new LegForecast(soc(plan, route.atEndOf(leg, course.drops()), halfWidth), totals.ofLeg(leg)));
        }
        return legs;
    }

    /** The steps of a plan that has legs. */
    @API(status = INTERNAL)
    public Course course(Plan plan) {
        Route route = Route.of(plan.legs(), model.stepS(), ambientC(plan));
        return Course.of(model, route, plan.socPercent(), profile.habits(), recent().hiddenWork(), plan.massRatio());
    }

    /** The start from which the plan has the {@link #SAFE_PROBABILITY}, or null if a full pack does not give it that. */
    @API(status = INTERNAL)
    public @Nullable Double requiredSocPercent(Plan plan, Course course) {
        return new Stretch(this, plan, course, Double.POSITIVE_INFINITY).requiredSocPercent();
    }

    /** What the vehicle's latest trips show, or the fleet's figures if the profile has none. */
    @API(status = INTERNAL)
    public RecentUse recent() {
        return profile.recent() != null ? profile.recent() : RecentUse.of(List.of(), model, profile.usual());
    }

    Spread spread(Plan plan, Course course) {
        return widened(spreadInsideTraining(plan, course), course.novelty());
    }

    /** For the plan's coarseness, before its novelty widens it. */
    Spread spreadInsideTraining(Plan plan, Course course) {
        Spread spread = model.coarsePlans().spreadAt(course.run().route().coarseness());
        return plan.speedsAssumed() ? spread.plus(ASSUMED_SPEED_SHARE) : spread;
    }

    /** The paper's method has no habits, so its held-out errors already are those of an unknown vehicle. */
    Spread widened(Spread spread, double novelty) {
        return spread.widened(novelty, model.paper() == null ? profile.vehicleTrips() : RangeModel.PROFILE_TRIPS);
    }

    /** What coarseness and assumed speeds add to the gauge's interval, they add to the energy's. */
    private Spread energySpread(Plan plan, Course course) {
        double added = Math.pow(spreadInsideTraining(plan, course).share(), 2)
                - Math.pow(model.spread().share(), 2);
        return widened(model.energySpread().plus(Math.sqrt(Math.max(0, added))), course.novelty());
    }

    private Forecast rangeOnly(Plan plan, double ambientC) {
        double novelty = ambientNovelty(ambientC);
        List<Course.Outside> outside = novelty > Course.NOTABLE_NOVELTY
                ? List.of(new Course.Outside(
                        model.extents().get(Extent.Quantity.AMBIENT.index()),
                        new Extent(Extent.Quantity.AMBIENT, ambientC, ambientC)))
                : List.of();
        Estimate now = soc(plan, 0, 0);
        double probability = plan.socPercent() >= plan.reservePercent() ? 1 : 0;
        return new Forecast(
                now,
                energy(0, 0, model.energySpread()),
                range(now, plan, ambientC, novelty),
                probability,
                null,
                null,
                outside);
    }

    private double ambientNovelty(double ambientC) {
        return new Extent(Extent.Quantity.AMBIENT, ambientC, ambientC).noveltyTo(model);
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

    /** The model's own doubt fades as whole runs of this vehicle are seen; their scatter stays. */
    private Estimate range(Estimate from, Plan plan, double ambientC, double novelty) {
        ChargeRuns runs = recent().runs();
        double perKm = runs.overhead()
                * profile.usual()
                        .loaded(plan.massRatio())
                        .percentPerKm(model.core().transition(), profile.habits(), ambientC);
        double modelShare = model.energySpread().share() / (model.paper() == null ? 1 + runs.count() : 1);
        double factor = Math.exp(
                widened(new Spread(0, modelShare), novelty).plus(runs.share()).share());
        return estimate(
                usable(from.value(), plan.reservePercent(), ambientC) / perKm,
                usable(from.low(), plan.reservePercent(), ambientC) / perKm / factor,
                usable(from.high(), plan.reservePercent(), ambientC) / perKm * factor);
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
