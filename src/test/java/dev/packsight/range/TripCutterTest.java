package dev.packsight.range;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.packsight.history.samples.Samples;
import dev.packsight.range.model.Trip;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TripCutterTest {

    private final TripCutter cutter = new TripCutter(50, List.of());

    @Test
    void stepsHoldTheIntegralsOfTheSamples() {
        // Speed rises from 0 by 0.36 km/h a second, so the distance is 0.05·t² metres.
        Trip trip = cut(
                times(0, 130),
                Map.of(
                        "speedKmh",
                        t -> 0.36 * t,
                        "currentA",
                        t -> -72,
                        "socPercent",
                        t -> 80 - t / 100.0,
                        "altitudeM",
                        t -> t / 10.0));

        assertThat(trip.route().speedMs()).containsExactly(new double[] {2.5, 7.5}, within(1e-9));
        assertThat(trip.route().climbM()).containsExactly(new double[] {5, 5}, within(1e-9));
        assertThat(trip.drawnAh()).containsExactly(new double[] {1, 1}, within(1e-9));
        assertThat(trip.socPercent()).containsExactly(new double[] {80, 79.5, 79}, within(1e-9));
    }

    @Test
    void aLoggerThatFreezesOrFallsSilentGivesItsGoodStretches() {
        int[] times = IntStream.concat(Arrays.stream(times(0, 110)), Arrays.stream(times(300, 900)))
                .toArray();
        List<Trip> trips =
                cutAll(times, Map.of("speedKmh", t -> 36, "socPercent", t -> t > 500 ? Double.NaN : 80 - t / 100.0));

        assertThat(trips).hasSize(2);
        assertThat(trips.get(0).socPercent()).containsExactly(new double[] {80, 79.5, 79}, within(1e-9));
        assertThat(trips.get(1).socPercent()).containsExactly(new double[] {77, 76.5, 76, 75.5, 75}, within(1e-9));
    }

    @Test
    void theOdometerStandsInForSpeedAndALostCurrentStaysUnknown() {
        Trip trip = cut(
                times(0, 200),
                Map.of(
                        "odometerKm",
                        t -> 9000 + t / 100.0,
                        "socPercent",
                        t -> 80,
                        "currentA",
                        t -> t > 50 && t < 150 ? Double.NaN : -72));

        assertThat(trip.route().distanceKm()).isCloseTo(2, within(1e-9));
        assertThat(Arrays.stream(trip.drawnAh()).mapToObj(Double::isNaN)).containsExactly(false, true, true, false);
    }

    private static int[] times(int fromS, int toS) {
        return IntStream.rangeClosed(fromS / 10, toS / 10).map(t -> 10 * t).toArray();
    }

    private Trip cut(int[] timesS, Map<String, IntToDoubleFunction> channels) {
        return cutAll(timesS, channels).get(0);
    }

    private List<Trip> cutAll(int[] timesS, Map<String, IntToDoubleFunction> channels) {
        Map<String, double[]> columns = new HashMap<>();
        channels.forEach((name, value) ->
                columns.put(name, Arrays.stream(timesS).mapToDouble(value).toArray()));
        long[] micros = Arrays.stream(timesS).mapToLong(t -> t * 1_000_000L).toArray();
        return cutter.cut("car", null, new Samples(micros, columns, Map.of()));
    }
}
