package dev.packsight.faults;

import dev.packsight.history.samples.Samples;
import dev.packsight.platform.Instants;
import dev.packsight.simulation.SimulatedFleet;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Some days of simulated cars, to be cut into files. */
final class Telemetry {

    private static final List<String> CHANNELS =
            List.of("voltageV", "currentA", "socPercent", "speedKmh", "odometerKm", "temperatureC", "ambientC");

    private final Map<String, Samples> byCar = new TreeMap<>();

    Telemetry(int cars, int days) {
        SimulatedFleet fleet = new SimulatedFleet(1, Workload.START);
        for (int number = 1; number <= cars; number++) {
            List<Samples> parts = new ArrayList<>();
            fleet.car(number)
                    .telemetry(Workload.START.minus(Duration.ofDays(days)), days)
                    .forEach(parts::add);
            byCar.put(fleet.car(number).id(), Samples.concat(parts));
        }
    }

    List<String> cars() {
        return List.copyOf(byCar.keySet());
    }

    /** Each car's rows from one share of them to another. */
    byte[] csv(List<String> cars, double from, double to) {
        StringBuilder csv = new StringBuilder("battery,time," + String.join(",", CHANNELS) + "\n");
        for (String car : cars) {
            Samples samples = byCar.get(car);
            List<double[]> columns = CHANNELS.stream().map(samples::numbers).toList();
            for (int row = (int) (Math.max(0, from) * samples.size()); row < Math.min(1, to) * samples.size(); row++) {
                csv.append(car).append(',').append(Instants.ofMicros(samples.timesMicros()[row]));
                for (double[] column : columns) {
                    csv.append(',').append(Double.isNaN(column[row]) ? "" : column[row]);
                }
                csv.append('\n');
            }
        }
        return Workload.bytes(csv);
    }
}
