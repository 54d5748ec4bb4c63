package dev.packsight.charging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** The search against every choice of stops and targets. */
class StopSearchTest {
    private static final double STOP_S = 180;

    /** A road that takes so many points up to each place, with logistic errors, and chargers that taper. */
    private record MadeUpRoad(double[] usedPercent, double[] secondsPerPoint, double share) implements StopSearch.Road {
        static MadeUpRoad of(Random random) {
            int places = 3 + random.nextInt(3);
            double[] used = new double[places];
            Arrays.setAll(used, place -> place == 0 ? 0 : used[place - 1] + random.nextDouble(5, 62));
            return new MadeUpRoad(used, random.doubles(places, 15, 120).toArray(), random.nextDouble(0.05, 0.3));
        }

        @Override
        public int places() {
            return usedPercent.length;
        }

        @Override
        public double probability(int from, int to, double startPercent) {
            double halfWidth = Math.hypot(1, share * (usedPercent[to] - usedPercent[from]));
            return 1 / (1 + Math.pow(19, (10 - arrivalPercent(from, to, startPercent)) / halfWidth));
        }

        @Override
        public double arrivalPercent(int from, int to, double startPercent) {
            return startPercent - usedPercent[to] + usedPercent[from];
        }

        @Override
        public double chargingS(int place, double socPercent) {
            return secondsPerPoint[place] * (socPercent + Math.pow(Math.max(0, socPercent - 50), 2) / 30);
        }

        double leastSeconds(int from, double socPercent, double probability) {
            int end = places() - 1;
            double least = probability * probability(from, end, socPercent) >= 0.95 ? 0 : Double.POSITIVE_INFINITY;
            for (int to = from + 1; to < end; to++) {
                double reached = probability * probability(from, to, socPercent);
                double arrival = arrivalPercent(from, to, socPercent);
                for (int target = 100; reached >= 0.95 && target > arrival; target--) {
                    least = Math.min(
                            least,
                            STOP_S
                                    + chargingS(to, target)
                                    - chargingS(to, arrival)
                                    + leastSeconds(to, target, reached));
                }
            }
            return least;
        }

        double seconds(List<StopSearch.Stop> stops, double startPercent) {
            double seconds = 0;
            double probability = 1;
            double socPercent = startPercent;
            int from = 0;
            for (StopSearch.Stop stop : stops) {
                probability *= probability(from, stop.place(), socPercent);
                seconds += STOP_S
                        + chargingS(stop.place(), stop.targetPercent())
                        - chargingS(stop.place(), arrivalPercent(from, stop.place(), socPercent));
                from = stop.place();
                socPercent = stop.targetPercent();
            }
            assertThat(probability * probability(from, places() - 1, socPercent))
                    .isGreaterThanOrEqualTo(0.95);
            return seconds;
        }
    }

    @Test
    void theFewerClassesOfALongRouteCostLittleTime() {
        Random random = new Random(2);
        for (int round = 0; round < 3; round++) {
            double[] used = DoubleStream.concat(
                            DoubleStream.of(0), random.doubles(101, 0, 330).sorted())
                    .toArray();
            MadeUpRoad road =
                    new MadeUpRoad(used, random.doubles(used.length, 15, 60).toArray(), 0.2);
            double finely = road.seconds(
                    new StopSearch(road, 90, 0.95, STOP_S, 1000).best().orElseThrow(), 90);

            assertThat(road.seconds(
                            new StopSearch(road, 90, 0.95, STOP_S).best().orElseThrow(), 90))
                    .isCloseTo(finely, within(30.0));
        }
    }

    @Test
    void equalsAnExhaustiveSearch() {
        Random random = new Random(1);
        Set<Integer> stopCounts = new TreeSet<>();
        for (int round = 0; round < 300; round++) {
            MadeUpRoad road = MadeUpRoad.of(random);
            double startPercent = random.nextDouble(40, 100);
            Optional<List<StopSearch.Stop>> found = new StopSearch(road, startPercent, 0.95, STOP_S).best();
            double least = road.leastSeconds(0, startPercent, 1);

            assertThat(found.isPresent()).as("round %d", round).isEqualTo(Double.isFinite(least));
            found.ifPresent(
                    stops -> assertThat(road.seconds(stops, startPercent)).isCloseTo(least, within(1e-6)));
            stopCounts.add(found.map(List::size).orElse(-1));
        }
        assertThat(stopCounts).containsExactly(-1, 0, 1, 2, 3);
    }
}
