package dev.packsight.stages.division;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.packsight.numerics.Progress;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrendMonitorTest {

    private final Random random = new Random(1);

    @Test
    void theStatisticOfOneFeatureIsTheSquaredPredictionT() {
        List<Observation> stage = observations(20, 1);
        SimpleRegression line = new SimpleRegression();
        stage.forEach(one -> line.addData(one.position(), one.features()[0]));
        double variance = line.getMeanSquareError() * (1 + 1.0 / 20 + Math.pow(23 - 9.5, 2) / line.getXSumSquares());

        Trend.Departure departure = new Trend(stage, new int[] {0}, new double[1])
                .departure(new Observation(23, Double.NaN, new double[] {9}));

        assertThat(departure.statistic()).isCloseTo(Math.pow(9 - line.predict(23), 2) / variance, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.001, 0.01})
    void falseAlarmsStayUnderTheRateThatWasSet(double rate) {
        TrendMonitor monitor = new TrendMonitor(15, new double[3]);
        Settings settings = new Settings(false, 15, rate, 0.05, 1, 0);
        double significance =
                Calibration.significance(monitor, List.of(observations(400, 3)), settings, 500, Progress.NONE);

        long split = IntStream.range(0, 1000)
                .filter(run -> monitor.splitsAbove(observations(40, 3)) < significance)
                .count();

        double allowed = 1000 * (1 - Math.pow(1 - rate, 24));
        assertThat((double) split).isBetween(allowed / 4, allowed + 2 * Math.sqrt(allowed));
    }

    @Test
    void laterObservationsMoveNoBoundary() {
        List<Observation> life = observations(200, 3);
        life.forEach(one -> one.features()[1] += 8 * Math.floor(one.position() / 45));
        TrendMonitor monitor = new TrendMonitor(15, new double[3]);
        List<Integer> all = monitor.divide(life, 0.005).starts();

        assertThat(all).containsExactly(0, 45, 90, 135, 180);
        for (int size = 2; size < life.size(); size++) {
            int confirmed = size - 2;
            assertThat(monitor.divide(life.subList(0, size), 0.005).starts())
                    .isEqualTo(all.stream().filter(start -> start <= confirmed).toList());
        }
    }

    @Test
    void aLoneFaultNeitherSplitsNorHidesALaterChange() {
        List<Observation> life = observations(60, 2);
        life.get(20).features()[0] += 500;
        life.subList(40, 60).forEach(one -> one.features()[0] += 8);

        assertThat(new TrendMonitor(15, new double[2]).divide(life, 0.005).starts())
                .containsExactly(0, 40);
    }

    private List<Observation> observations(int count, int features) {
        return IntStream.range(0, count)
                .mapToObj(i -> new Observation(
                        i,
                        Double.NaN,
                        IntStream.range(0, features)
                                .mapToDouble(feature -> random.nextGaussian())
                                .toArray()))
                .toList();
    }
}
