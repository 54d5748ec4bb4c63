package dev.packsight.range.model;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.numerics.Ridge;
import dev.packsight.physics.RoadLoad;
import java.util.List;
import java.util.Objects;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * The artifact of a range model. docs/range.md describes its JSON.
 *
 * @param stepS the length of a step
 * @param core the EKFN with physical networks
 * @param forests the trees that correct it, where they helped on held-out trips
 * @param paper the paper's EKFN, if that method was chosen; it answers inside the training range
 * @param spread the width of the intervals of the gauge
 * @param energySpread that of the charge drawn, which is free of the gauge's noise
 * @param extents what the training trips spanned; none for the built-in prior
 * @param usual the fleet's usual driving
 * @param usualAmbientC the training trips' mean air temperature
 * @param kwhPerPercent the energy in a percent of charge, or 0 if unknown
 * @param typicalSohPercent the state of health of the packs that made the training trips; null stands for 100
 * @param coarse what it learned of long legs; null in the prior and in versions of release 0.1.0
 */
public record RangeModel(
        double stepS,
        Core core,
        @Nullable Forests forests,
        @Nullable PaperNetwork paper,
        Spread spread,
        Spread energySpread,
        List<Extent> extents,
        UsualDriving usual,
        double usualAmbientC,
        double kwhPerPercent,
        @Nullable Double typicalSohPercent,
        @API(status = INTERNAL) @Nullable CoarsePlans coarse) {

    /** A vehicle is judged by this many of its latest trips. */
    public static final int PROFILE_TRIPS = 150;

    /** Efficiency, usable capacity and climate loads are all guesses until a model is trained. */
    private static final Spread PRIOR_SPREAD = new Spread(1, 0.4);

    @API(status = INTERNAL)
    public RangeModel {}

    /** A model that has learned nothing of long legs. */
    public RangeModel(
            double stepS,
            Core core,
            @Nullable Forests forests,
            @Nullable PaperNetwork paper,
            Spread spread,
            Spread energySpread,
            List<Extent> extents,
            UsualDriving usual,
            double usualAmbientC,
            double kwhPerPercent,
            @Nullable Double typicalSohPercent) {
        this(
                stepS,
                core,
                forests,
                paper,
                spread,
                energySpread,
                extents,
                usual,
                usualAmbientC,
                kwhPerPercent,
                typicalSohPercent,
                null);
    }

    /** Road-load physics, for a type that has no trained model. */
    public static RangeModel prior(RoadLoad vehicle, double capacityAh, double voltageV) {
        double percentPerWh = 100 / (capacityAh * voltageV);
        Transition transition = Transition.prior(vehicle, percentPerWh);
        double[] kwPerTerm = Term.ALL.stream()
                .mapToDouble(term -> term.factor() == Factor.TIME || term.isClimate() ? term.priorMean() / 1000 : 0)
                .toArray();
        InputEffect auxiliary =
                InputEffect.of(InputEffect.AUXILIARY, new Ridge(0, kwPerTerm), 1000 * percentPerWh, 0, 1000);
        Core core = new Core(transition, Gauge.exact(), 100 / capacityAh, List.of(auxiliary));
        return new RangeModel(
                50,
                core,
                null,
                null,
                PRIOR_SPREAD,
                PRIOR_SPREAD,
                List.of(),
                UsualDriving.mixed(vehicle),
                15,
                0.001 / percentPerWh,
                null);
    }

    public RangeModel withoutForests() {
        return new RangeModel(
                stepS,
                core,
                null,
                paper,
                spread,
                energySpread,
                extents,
                usual,
                usualAmbientC,
                kwhPerPercent,
                typicalSohPercent,
                coarse);
    }

    public RangeModel withSpreads(Spread gauge, Spread energy) {
        return new RangeModel(
                stepS,
                core,
                forests,
                paper,
                gauge,
                energy,
                extents,
                usual,
                usualAmbientC,
                kwhPerPercent,
                typicalSohPercent,
                coarse);
    }

    @API(status = INTERNAL)
    public RangeModel withCoarse(CoarsePlans learned) {
        return new RangeModel(
                stepS,
                core,
                forests,
                paper,
                spread,
                energySpread,
                extents,
                usual,
                usualAmbientC,
                kwhPerPercent,
                typicalSohPercent,
                learned);
    }

    /** What it learned of long legs, or else the usual allowance. */
    @API(status = INTERNAL)
    public CoarsePlans coarsePlans() {
        return coarse != null
                ? coarse
                : CoarsePlans.assumed(HiddenWork.usual(core.transition().vehicle()), spread);
    }

    /** With what the trips alone do not tell of their packs. */
    public RangeModel withPack(double kwh, double sohPercent) {
        return new RangeModel(
                stepS,
                core,
                forests,
                paper,
                spread,
                energySpread,
                extents,
                usual,
                usualAmbientC,
                kwh,
                sohPercent,
                coarse);
    }

    /** The profile of a vehicle whose capacity was not measured. */
    public Profile profile(String battery, @Nullable String driver, List<Trip> trips) {
        return profile(battery, driver, trips, null);
    }

    /** Learns a vehicle and its driver from its trips, oldest first, and the driver's trips in other vehicles. */
    public Profile profile(String battery, @Nullable String driver, List<Trip> trips, @Nullable PackWear wear) {
        RoadLoad vehicle = core.transition().vehicle();
        List<Trip> own =
                trips.stream().filter(trip -> trip.battery().equals(battery)).toList();
        List<HabitFit.Evidence> evidence = evidence(trips);
        long driven = evidence.stream()
                .filter(trip -> driver != null && driver.equals(trip.driver()))
                .count();
        Habits habits = wear == null || !PackWear.isPlausible(wear.sohPercent().value())
                ? new HabitFit(battery, evidence).now(driver)
                : wear.habits(battery, driver, evidence, Objects.requireNonNullElse(typicalSohPercent, 100.0));
        UsualDriving driving = usual.with(own.stream().map(Trip::route).toList(), vehicle);
        return new Profile(
                habits,
                driving,
                paper == null ? own.size() : 0,
                (int) driven,
                wear == null ? null : wear.sohPercent().value(),
                RecentUse.of(own, this, driving));
    }

    /** What each trip says of its vehicle's habits. The paper's method has no habits, so for it there is none. */
    @API(status = INTERNAL)
    public List<HabitFit.Evidence> evidence(List<Trip> trips) {
        return paper != null
                ? List.of()
                : trips.stream()
                        .map(trip -> trip.withRoute(trip.route().orAmbient(usualAmbientC)))
                        .map(trip -> HabitFit.Evidence.of(
                                trip, Term.of(trip.route(), core.transition().vehicle()), core))
                        .toList();
    }
}
