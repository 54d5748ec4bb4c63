package dev.packsight.range.training;

import dev.packsight.numerics.NormalEquations;
import dev.packsight.numerics.Quantiles;
import dev.packsight.range.model.Term;
import dev.packsight.range.model.Transition;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * The M-step of the transition: generalised least squares of the smoothed charge on the terms. A trip's own load and
 * scale are integrated out, so a long trip with the heater on full counts as one such trip and not as fifty steps.
 */
final class TransitionFit {

    /** Trips whose totals miss by more than this many median misses lose weight (Huber). */
    private static final double OUTLIER_MEDIANS = 3;

    /** The share of heating and cooling that their own channel may miss, such as the fans. */
    private static final double UNMEASURED_CLIMATE = 0.2;

    private TransitionFit() {}

    static Transition fit(List<Lesson> lessons, Transition current, double stepSd) {
        List<Design> designs =
                lessons.stream().map(l -> Design.of(l, l.charge(), current)).toList();
        return fit(designs, current, stepSd, term -> new Prior(term.priorMean(), term.priorSd(), term.floor()));
    }

    /** The weights for the charge that is left of each step once the measured heating and cooling are taken out. */
    static Transition withoutClimate(List<Lesson> lessons, Function<Lesson, double[]> rest, Transition whole) {
        List<Design> designs =
                lessons.stream().map(l -> Design.of(l, rest.apply(l), whole)).toList();
        Function<Term, Prior> prior = term -> term.isClimate()
                ? new Prior(0, UNMEASURED_CLIMATE * term.priorSd(), 0)
                : new Prior(whole.weights()[term.index()], term.priorSd(), term.floor());
        // The first round judges outliers by weights that still hold the load.
        return fit(designs, fit(designs, whole, whole.stepSdPercent(), prior), whole.stepSdPercent(), prior);
    }

    private record Prior(double mean, double sd, double floor) {}

    private static Transition fit(
            List<Design> designs, Transition current, double stepSd, Function<Term, Prior> priors) {
        double[] misses = designs.stream()
                .mapToDouble(design -> design.standardMiss(current.weights(), stepSd))
                .toArray();

        double limit = Math.max(0.5, OUTLIER_MEDIANS * Quantiles.nearest(Arrays.stream(misses), 0.5));

        NormalEquations equations = new NormalEquations(Term.ALL.size());
        for (Term term : Term.ALL) {
            equations.addPrior(
                    term.index(), priors.apply(term).mean(), priors.apply(term).sd());
        }
        for (int i = 0; i < misses.length; i++) {
            designs.get(i).addTo(equations, stepSd, Math.min(1, limit / misses[i]));
        }
        double[] floors =
                Term.ALL.stream().map(priors).mapToDouble(Prior::floor).toArray();
        return new Transition(current.vehicle(), current.percentPerWh(), equations.solveAbove(floors), stepSd);
    }

    /** One trip: charge = rows·weights + a·load + b·scale + step noise, with a and b standard normal. */
    private record Design(double[][] rows, double[] charge, double[] load, double[] scale) {

        static Design of(Lesson lesson, double[] charge, Transition current) {
            double[][] rows = new double[lesson.steps()][Term.ALL.size()];
            double[] load = new double[rows.length];
            double[] scale = new double[rows.length];
            for (int step = 0; step < rows.length; step++) {
                double[] terms = lesson.terms()[step];
                for (Term term : Term.ALL) {
                    double habit = lesson.habits().scales()[term.factor().index()];
                    rows[step][term.index()] = current.percentPerWh() * habit * terms[term.index()];
                }
                load[step] = current.tripLoadSdPercent(terms);
                scale[step] = Transition.TRIP_SCALE_SD * NormalEquations.dot(rows[step], current.weights());
            }
            return new Design(rows, charge, load, scale);
        }

        double standardMiss(double[] weights, double stepSd) {
            double miss = 0;
            for (int step = 0; step < rows.length; step++) {
                miss += charge[step] - NormalEquations.dot(rows[step], weights);
            }
            double shared =
                    Math.hypot(Arrays.stream(load).sum(), Arrays.stream(scale).sum());
            return Math.abs(miss) / Math.hypot(shared, stepSd * Math.sqrt(rows.length));
        }

        /** By Woodbury, with Z = [load, scale] and L·Lᵀ = σ²I + ZᵀZ, the precision is (I − U·Uᵀ)/σ² for U = Z·L⁻ᵀ. */
        void addTo(NormalEquations equations, double stepSd, double weight) {
            double variance = stepSd * stepSd;
            for (int step = 0; step < rows.length; step++) {
                equations.add(rows[step], charge[step], weight / variance);
            }
            double l11 = Math.sqrt(variance + NormalEquations.dot(load, load));
            double l21 = NormalEquations.dot(load, scale) / l11;
            double l22 = Math.sqrt(variance + NormalEquations.dot(scale, scale) - l21 * l21);
            double[] first = Arrays.stream(load).map(z -> z / l11).toArray();
            double[] second = new double[rows.length];
            Arrays.setAll(second, step -> (scale[step] - l21 * first[step]) / l22);
            for (double[] direction : List.of(first, second)) {
                double[] projected = new double[Term.ALL.size()];
                for (int step = 0; step < rows.length; step++) {
                    for (int i = 0; i < projected.length; i++) {
                        projected[i] += direction[step] * rows[step][i];
                    }
                }
                equations.add(projected, NormalEquations.dot(direction, charge), -weight / variance);
            }
        }
    }
}
