package dev.packsight.range.model;

import java.util.Arrays;
import java.util.List;

/**
 * The EKFN with physical networks, which every range model has: charge from work, and the gauge from charge.
 *
 * @param transition f
 * @param gauge h
 * @param percentPerAh the fleet's typical fall of the gauge for an ampere-hour, or 0 if no trip had a current
 * @param inputs the further channels that a plan may give
 */
public record Core(Transition transition, Gauge gauge, double percentPerAh, List<InputEffect> inputs) {

    private static final Factor[] FACTORS = Factor.values();

    /**
     * A route as the core sees it. Running totals have an entry for the start and one after each step.
     *
     * @param route the route
     * @param start the start
     * @param terms each step's terms
     * @param parts each step's charge by factor, then by input
     * @param charge each step's charge, in percent of this pack
     * @param drops the running fall of the gauge
     */
    public record Run(
            Route route, Gauge.Start start, double[][] terms, double[][] parts, double[] charge, double[] drops) {

        double drop() {
            return drops[charge.length];
        }
    }

    public Run run(Route route, double socPercent, Habits habits) {
        return run(route, Gauge.Start.of(socPercent, route), Term.of(route, transition.vehicle()), habits);
    }

    /** The same, with the terms already worked out. */
    public Run run(Route route, Gauge.Start start, double[][] terms, Habits habits) {
        boolean knowsLoad = knows(InputEffect.AUXILIARY);
        double[][] added = new double[inputs.size()][];
        Arrays.setAll(added, i -> inputs.get(i).charge(route, terms));
        double[][] parts = new double[terms.length][Factor.COUNT + inputs.size()];
        double[] charge = new double[terms.length];
        for (int step = 0; step < terms.length; step++) {
            double[] fleet = transition.byFactor(terms[step]);
            // A known load replaces the guess at how this vehicle heats and cools.
            boolean loadKnown = knowsLoad && route.gives(InputEffect.AUXILIARY, step);
            for (int i = 0; i < parts[step].length; i++) {
                double part = i < Factor.COUNT
                        ? fleet[i] * (loadKnown && FACTORS[i].isAuxiliary() ? 1 : habits.scales()[i])
                        : added[i - Factor.COUNT][step];
                parts[step][i] = habits.gain() * part;
                charge[step] += parts[step][i];
            }
        }
        return new Run(route, start, terms, parts, charge, gauge.drops(start, route, charge));
    }

    /** The channels that a leg may give. */
    public List<String> legInputs() {
        return inputs.stream()
                .map(InputEffect::name)
                .filter(name -> !name.equals(Route.SURGE))
                .toList();
    }

    public boolean knows(String input) {
        for (InputEffect effect : inputs) {
            if (effect.name().equals(input)) {
                return true;
            }
        }
        return false;
    }
}
