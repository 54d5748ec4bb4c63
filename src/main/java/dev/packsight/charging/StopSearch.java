package dev.packsight.charging;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds the stops and whole-percent targets with the least time whose stretches are all driven safely, as a shortest path
 * under a budget of risk. A stretch's risk is −ln of its probability, so risks add.
 * Places are numbered along the route: 0 is the start, then the chargers, and the last is the end.
 */
final class StopSearch {
    private static final int LEVELS = UsualCurve.POINTS + 1;
    /** The classes of risk times the places. It bounds the work on a long route, and leaves a short one all but exact. */
    private static final int CLASS_BUDGET = 4000;

    private static final int MOST_CLASSES = 500;

    /** A route with its chargers. */
    interface Road {
        int places();

        /** The chance of getting from one place to a later one above the reserve. It does not fall as the start rises. */
        double probability(int from, int to, double startPercent);

        double arrivalPercent(int from, int to, double startPercent);

        /** The time that charging from empty to a level would take there. */
        double chargingS(int place, double socPercent);
    }

    record Stop(int place, int targetPercent) {}

    /** A way to a place. Its {@code seconds} are those spent at stops, less that place's time from empty to the arrival. */
    private record Label(
            double seconds,
            double risk,
            int from,
            int fromPercent,
            @Nullable Label previous) {}

    /** The ways to leave a place at one level that no other beats in both time and risk, the safest first. */
    private record Front(Label[] labels, double[] seconds, double[] risks) {
        static Front of(List<Label> labels) {
            return new Front(
                    labels.toArray(Label[]::new),
                    labels.stream().mapToDouble(Label::seconds).toArray(),
                    labels.stream().mapToDouble(Label::risk).toArray());
        }
    }

    private final Road road;
    private final double startPercent;
    private final double budget;
    private final double stopS;
    /** Of the ways to one level whose risks fall in the same class, only the quickest is kept. */
    private final int riskClasses;

    private final double classesPerRisk;
    /** By place and level. The start has one, at index 0. */
    private final Front[][] fronts;

    private int reached;

    /** {@code stopS} is what each stop costs besides its charging. */
    StopSearch(Road road, double startPercent, double leastProbability, double stopS) {
        this(road, startPercent, leastProbability, stopS, Math.min(MOST_CLASSES, CLASS_BUDGET / road.places()));
    }

    StopSearch(Road road, double startPercent, double leastProbability, double stopS, int riskClasses) {
        this.riskClasses = riskClasses;
        this.road = road;
        this.startPercent = startPercent;
        this.budget = -Math.log(leastProbability);
        this.stopS = stopS;
        classesPerRisk = (riskClasses - 1) / budget;
        fronts = new Front[road.places()][];
    }

    /** The best stops in order, or nothing if there is no way through. */
    Optional<List<Stop>> best() {
        fronts[0] = new Front[] {Front.of(List.of(new Label(0, 0, 0, 0, null)))};
        int end = road.places() - 1;
        for (int place = 1; place < end; place++) {
            fronts[place] = departures(arrivals(place));
            reached = fronts[place][LEVELS - 1].labels().length > 0 ? place : reached;
        }
        return Arrays.stream(arrivals(end))
                .flatMap(Arrays::stream)
                .filter(Objects::nonNull)
                .min(Comparator.comparingDouble(Label::seconds).thenComparingDouble(Label::risk))
                .map(StopSearch::stops);
    }

    /** After a search, the last place that can be reached safely and left full; 0 if no charger can. */
    int furthestPlace() {
        return reached;
    }

    /** The quickest way to a place, by the lowest whole target above its arrival and by its class of risk. */
    private @Nullable Label[][] arrivals(int place) {
        boolean isEnd = place == road.places() - 1;
        Arrivals arrivals = new Arrivals();
        for (int from = 0; from < place; from++) {
            for (int level = fronts[from].length - 1; level >= 0 && fronts[from][level].labels().length > 0; level--) {
                double leftPercent = from == 0 ? startPercent : level;
                double risk = -Math.log(road.probability(from, place, leftPercent));
                if (risk > budget) {
                    break;
                }
                double arrival = Math.max(0, road.arrivalPercent(from, place, leftPercent));
                double addedS = (from == 0 ? 0 : stopS + road.chargingS(from, level))
                        - (isEnd ? 0 : road.chargingS(place, arrival));
                arrivals.add(isEnd ? 0 : (int) Math.min(LEVELS, arrival + 1), from, level, addedS, risk);
            }
        }
        return arrivals.best;
    }

    private final class Arrivals {
        private final @Nullable Label[][] best = new Label[LEVELS + 1][riskClasses];
        /** The least seconds in each class or a safer one, which a new way has to beat. */
        private final double[][] toBeat = new double[LEVELS + 1][riskClasses];

        Arrivals() {
            Arrays.stream(toBeat).forEach(row -> Arrays.fill(row, Double.POSITIVE_INFINITY));
        }

        /** Extends every way of leaving a place at a level by one stretch. */
        void add(int target, int from, int level, double addedS, double addedRisk) {
            Front front = fronts[from][level];
            double[] bounds = toBeat[target];
            double quickestS = front.seconds()[front.seconds().length - 1] + addedS;

            for (int i = 0; i < front.risks().length && front.risks()[i] + addedRisk <= budget; i++) {
                double seconds = front.seconds()[i] + addedS;
                double risk = front.risks()[i] + addedRisk;
                int riskClass = classOf(risk);
                if (quickestS >= bounds[riskClass]) {
                    return;
                }
                if (seconds < bounds[riskClass]) {
                    best[target][riskClass] = new Label(seconds, risk, from, level, front.labels()[i]);
                    for (int riskier = riskClass; riskier < riskClasses && bounds[riskier] > seconds; riskier++) {
                        bounds[riskier] = seconds;
                    }
                }
            }
        }
    }

    private int classOf(double risk) {
        return (int) (risk * classesPerRisk);
    }

    /** Any arrival can be charged to any level above it, so each level's front builds on the one below. */
    private Front[] departures(@Nullable Label[][] arrivals) {
        Front[] byLevel = new Front[LEVELS];
        @Nullable Label[] quickest = new Label[riskClasses];
        for (int level = 0; level < LEVELS; level++) {
            List<Label> front = new ArrayList<>();
            for (int riskClass = 0; riskClass < riskClasses; riskClass++) {
                Label below = quickest[riskClass];
                Label arrival = arrivals[level][riskClass];
                Label label =
                        below == null || (arrival != null && arrival.seconds() < below.seconds()) ? arrival : below;
                quickest[riskClass] = label;
                if (label != null
                        && (front.isEmpty()
                                || label.seconds() < front.get(front.size() - 1).seconds())) {
                    front.add(label);
                }
            }
            byLevel[level] = Front.of(front);
        }
        return byLevel;
    }

    private static List<Stop> stops(Label last) {
        List<Stop> stops = new ArrayList<>();
        for (Label label = last; label != null && label.from() > 0; label = label.previous()) {
            stops.add(0, new Stop(label.from(), label.fromPercent()));
        }
        return stops;
    }
}
