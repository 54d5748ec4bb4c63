package dev.packsight.storage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.history.samples.Channel;
import dev.packsight.history.samples.Samples;
import dev.packsight.platform.Instants;
import dev.packsight.simulation.SimulatedCar;
import dev.packsight.simulation.SimulatedFleet;
import dev.packsight.support.Api;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Simulated cars' samples, and the way to send them as CSV. */
final class Telemetry {

    static final String TYPE = "city-car";
    static final Instant TODAY = Instant.parse("2026-07-01T00:00:00Z");
    static final SimulatedFleet FLEET = new SimulatedFleet(1, TODAY);

    private Telemetry() {}

    /** So many days before today, and so many from today on. */
    static Samples of(SimulatedCar car, int daysBefore, int daysAfter) {
        List<Samples> days = new ArrayList<>();
        car.telemetry(TODAY.minus(Duration.ofDays(daysBefore)), daysBefore + daysAfter)
                .forEach(days::add);
        return Samples.concat(days);
    }

    static int rowsBefore(Samples samples, int daysAgo) {
        return samples.countBefore(Instants.toMicros(TODAY.minus(Duration.ofDays(daysAgo))));
    }

    static void create(Api api, String id, SimulatedCar car) {
        api.put("/v1/battery-types/" + TYPE, SimulatedFleet.TYPE).ok();
        api.put("/v1/batteries/" + id, car.spec(TYPE)).ok();
    }

    /** Rows of one battery or of several, ready to send. */
    record Batch(String route, byte[] csv, int rows) {

        static Batch of(String battery, Samples samples) {
            return new Batch("/v1/batteries/" + battery + "/samples", text(Map.of(battery, samples)), samples.size());
        }

        static Batch of(Map<String, Samples> byBattery) {
            return new Batch(
                    "/v1/samples",
                    text(byBattery),
                    byBattery.values().stream().mapToInt(Samples::size).sum());
        }

        void send(Api api) {
            assertThat(api.upload(route, csv).ok().get("stored").asInt()).isEqualTo(rows);
        }
    }

    private static byte[] text(Map<String, Samples> byBattery) {
        Set<String> names = new TreeSet<>();
        byBattery
                .values()
                .forEach(samples -> names.addAll(samples.numberColumns().keySet()));
        StringBuilder csv = new StringBuilder("battery,time,driver," + String.join(",", names));
        byBattery.forEach((battery, samples) -> {
            List<double[]> columns = names.stream().map(samples::numbers).toList();
            String[] drivers = samples.texts(Channel.DRIVER);
            for (int row = 0; row < samples.size(); row++) {
                csv.append('\n')
                        .append(battery)
                        .append(',')
                        .append(Instants.ofMicros(samples.timesMicros()[row]))
                        .append(',')
                        .append(drivers[row]);
                for (double[] column : columns) {
                    csv.append(',').append(column[row]);
                }
            }
        });
        return csv.append('\n').toString().getBytes(StandardCharsets.UTF_8);
    }
}
