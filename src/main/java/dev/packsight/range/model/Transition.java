package dev.packsight.range.model;

import dev.packsight.physics.RoadLoad;

/**
 * The default transition network: the charge that a step draws is a weighted sum of its {@link Term}s.
 *
 * @param vehicle the vehicle whose work the terms are
 * @param percentPerWh turns weighted work into charge
 * @param weights one for each term
 * @param stepSdPercent the noise of one step's charge, the root of Q
 */
public record Transition(RoadLoad vehicle, double percentPerWh, double[] weights, double stepSdPercent) {

    /** How far a whole trip's load strays, in mild weather, as a share of {@link Term#BASE_LOAD}'s kilowatt. */
    private static final double TRIP_LOAD_SD = 0.2;

    /** How far a whole trip's use strays in proportion: wind, rain, a roof box. */
    public static final double TRIP_SCALE_SD = 0.03;

    /** Road-load physics alone. */
    public static Transition prior(RoadLoad vehicle, double percentPerWh) {
        double[] weights = Term.ALL.stream().mapToDouble(Term::priorMean).toArray();
        return new Transition(vehicle, percentPerWh, weights, percentPerWh * vehicle.massKg() * 0.03);
    }

    /** The charge of one step's terms, by {@link Factor}. */
    public double[] byFactor(double[] terms) {
        double[] charge = new double[Factor.COUNT];
        for (int i = 0; i < terms.length; i++) {
            charge[Term.ALL.get(i).factor().index()] += percentPerWh * weights[i] * terms[i];
        }
        return charge;
    }

    /** The charge, in one step, of one standard deviation of the load that a trip keeps throughout. Cold widens it. */
    public double tripLoadSdPercent(double[] terms) {
        return percentPerWh * TRIP_LOAD_SD * (terms[Term.BASE_LOAD.index()] + 0.5 * terms[Term.HEATING.index()]);
    }
}
