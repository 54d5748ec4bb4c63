package dev.packsight.range.model;

import dev.packsight.numerics.TreeEnsemble;

/**
 * Trees that learn what the core leaves out, such as a gauge's quirks and a fleet's regular routes. Both look at the
 * run of a typical vehicle, so that they do not water down habits or inputs.
 *
 * @param arrival predicts the core's error at the end of a trip
 * @param step predicts the gauge's fall in one step
 * @param arrivalWeight the share of the first that is used
 * @param stepWeight the share of the second's difference from the core that is used
 */
public record Forests(TreeEnsemble arrival, TreeEnsemble step, double arrivalWeight, double stepWeight) {

    /** For each step, the features of the trip that ends with it. */
    public static double[][] arrivalFeatures(Core.Run run) {
        double[][] rows = new double[run.charge().length][];
        for (int step = 0; step < rows.length; step++) {
            rows[step] = arrivalFeatures(run, step);
        }
        return rows;
    }

    private static double[] arrivalFeatures(Core.Run run, int last) {
        Route route = run.route();
        double seconds = 0;
        double metres = 0;
        double drawn = 0;
        for (int step = 0; step <= last; step++) {
            seconds += route.durationS()[step];
            metres += route.durationS()[step] * route.speedMs()[step];
            drawn += run.charge()[step];
        }
        double drop = run.drops()[last + 1];
        double soc = run.start().socPercent();
        return new double[] {
            run.start().ambientC(),
            seconds,
            soc,
            soc - drop,
            drawn,
            drop,
            perStep(run, last),
            perStep(run, last - 1),
            route.speedMs()[last],
            metres / seconds
        };
    }

    /** For each step, its own features. */
    public static double[][] stepFeatures(Core.Run run) {
        Route route = run.route();
        double[][] rows = new double[route.steps()][];
        double seconds = 0;
        double metres = 0;
        for (int step = 0; step < rows.length; step++) {
            double speed = route.speedMs()[step];
            seconds += route.durationS()[step];
            metres += route.durationS()[step] * speed;
            rows[step] = new double[] {
                speed,
                route.speedAt(step + 1) - speed,
                speed - route.speedAt(step - 1),
                route.ambientC()[step],
                seconds,
                metres,
                run.start().socPercent(),
                run.start().socPercent() - run.drops()[step + 1],
                perStep(run, step)
            };
        }
        return rows;
    }

    /** The points to add to the fall at arrival. */
    double correction(Core.Run typical) {
        double[] atArrival = arrivalFeatures(typical, typical.route().steps() - 1);
        return arrivalWeight * TreeWalks.mean(arrival, atArrival) + stepWeight * (fall(typical) - typical.drop());
    }

    /** The steps of one long leg are nearly alike, so they share the trees out among them instead of each asking all. */
    private double fall(Core.Run typical) {
        Route route = typical.route();
        double[][] features = stepFeatures(typical);
        int[] starts = new int[route.steps() + 1];
        double[] lengths = new double[route.steps()];
        int legs = 0;
        for (int i = 0; i < route.steps(); i++) {
            if (i == 0
                    || route.speedMs()[i] == 0
                    || route.speedMs()[i] != route.speedMs()[i - 1]
                    || route.climbM()[i] != route.climbM()[i - 1]) {
                starts[legs++] = i;
            }
            lengths[legs - 1] += route.durationS()[i] / route.stepS();
        }
        starts[legs] = route.steps();
        TreeWalks walks = new TreeWalks(legs);
        double[][] rows = new double[legs][];
        int trees = step.trees().size();
        double sum = 0;
        for (int tree = 0; tree < trees; tree++) {
            for (int leg = 0; leg < legs; leg++) {
                rows[leg] = features[starts[leg] + tree * (starts[leg + 1] - starts[leg]) / trees];
            }
            sum += walks.weightedSum(step.trees().get(tree), rows, lengths);
        }
        return sum / trees;
    }

    private static double perStep(Core.Run run, int step) {
        return step < 0
                ? 0
                : run.charge()[step] * run.route().stepS() / run.route().durationS()[step];
    }
}
