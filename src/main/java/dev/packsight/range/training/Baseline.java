package dev.packsight.range.training;

import dev.packsight.numerics.Progress;
import dev.packsight.numerics.Ridge;
import dev.packsight.numerics.TreeEnsemble;
import dev.packsight.range.ekfn.EkfnTrainer;
import dev.packsight.range.model.Core;
import dev.packsight.range.model.Gauge;
import dev.packsight.range.model.Habits;
import dev.packsight.range.model.PaperNetwork;
import dev.packsight.range.model.Term;
import dev.packsight.range.model.Transition;
import dev.packsight.range.model.Trip;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** The simpler methods that every version is compared with. Each predicts a trip's fall from its bare plan. */
public enum Baseline {
    CONSTANT("constant use per km"),
    RIDGE("ridge on physical features"),
    FOREST("random forest"),
    MLP("MLP"),
    VAR("VAR"),
    KALMAN("linear Kalman filter");

    private static final int TREES = 40;

    /** The textbook terms: speed and its cube, kinetic energy gained, climb, cooling, and heating that fades. */
    private static final List<Term> ROAD_LOAD = List.of(
            Term.ROLLING, Term.DRAG, Term.KINETIC, Term.CLIMB, Term.COOLING, Term.HEATING, Term.HEATING_AT_START);

    /** Only supplies the terms and inputs of a route: the baselines never read its charge. */
    private static final Core FEATURES =
            new Core(Transition.prior(CoreTrainer.REFERENCE_CAR, 1), Gauge.exact(), 0, List.of());

    private final String label;

    Baseline(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }

    ToDoubleFunction<Trip> fit(List<Trip> trips, int budgetSteps, long seed, Progress progress) {
        return switch (this) {
            case CONSTANT -> constant(trips);
            case RIDGE -> {
                Ridge ridge = steps(trips, Baseline::physics).ridge(1);
                yield trip -> Arrays.stream(physics(run(trip)))
                        .mapToDouble(ridge::predict)
                        .sum();
            }
            case FOREST -> {
                TreeEnsemble forest =
                        steps(trips, Baseline::inputs).trees(TreeEnsemble.Kind.RANDOM_FOREST, TREES, 5, 0.5, seed);
                yield trip -> Arrays.stream(inputs(run(trip)))
                        .mapToDouble(forest::predict)
                        .sum();
            }
            case MLP -> network(trips, EkfnTrainer.Method.MLP, budgetSteps, seed, progress);
            case VAR -> network(trips, EkfnTrainer.Method.VAR, budgetSteps, seed, progress);
            case KALMAN -> network(trips, EkfnTrainer.Method.KALMAN, budgetSteps, seed, progress);
        };
    }

    static ToDoubleFunction<Trip> constant(List<Trip> trips) {
        double drop = trips.stream().mapToDouble(Trip::dropPercent).sum();
        double km =
                trips.stream().mapToDouble(trip -> trip.route().distanceKm()).sum();
        return trip -> km > 0 ? drop / km * trip.route().distanceKm() : 0;
    }

    private static ToDoubleFunction<Trip> network(
            List<Trip> trips, EkfnTrainer.Method method, int budgetSteps, long seed, Progress progress) {
        PaperNetwork network = NetworkFit.fit(trips, FEATURES, method, budgetSteps, seed, progress);
        return trip -> network.drops(run(trip), List.of())[trip.route().steps()];
    }

    private static RegressionRows steps(List<Trip> trips, Function<Core.Run, double[][]> features) {
        RegressionRows table = new RegressionRows();
        for (Trip trip : trips) {
            double[][] rows = features.apply(run(trip));
            for (int step = 0; step < rows.length; step++) {
                table.add(rows[step], trip.socPercent()[step] - trip.socPercent()[step + 1]);
            }
        }
        return table;
    }

    private static double[][] physics(Core.Run run) {
        return Arrays.stream(run.terms())
                .map(terms -> ROAD_LOAD.stream()
                        .mapToDouble(term -> terms[term.index()])
                        .toArray())
                .toArray(double[][]::new);
    }

    private static double[][] inputs(Core.Run run) {
        return PaperNetwork.inputs(run, List.of());
    }

    private static Core.Run run(Trip trip) {
        return FEATURES.run(trip.route(), trip.startPercent(), Habits.typical());
    }
}
