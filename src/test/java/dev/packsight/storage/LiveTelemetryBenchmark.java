package dev.packsight.storage;

import dev.packsight.history.samples.Samples;
import dev.packsight.platform.Instants;
import dev.packsight.simulation.SimulatedCar;
import dev.packsight.storage.Telemetry.Batch;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What small batches from simulated cars cost: after a short and a long history, and from a fleet at full speed. */
class LiveTelemetryBenchmark {

    private static final int CARS = 200;
    private static final int CLIENTS = 8;
    private static final int COMPARED_BATCHES = 400;
    private static final int COUNTED_REQUESTS = 200;
    private static final int SAMPLES_TO_COME = 2000;

    private final List<Samples> telemetry = new ArrayList<>();
    private final int[] sent = new int[CARS];

    @Test
    void smallBatches(@TempDir Path folder) throws Exception {
        try (Rig rig = new Rig(folder)) {
            for (int car = 0; car < CARS; car++) {
                SimulatedCar simulated = Telemetry.FLEET.car(car + 1);
                Samples samples = Telemetry.of(simulated, 2, 9);

                // Each starts at another point of its day.
                sent[car] = Telemetry.rowsBefore(samples, 0) + car * 3;
                telemetry.add(samples.slice(0, sent[car] + SAMPLES_TO_COME));
                Telemetry.create(rig.api, "car-" + car, simulated);
                Batch.of("car-" + car, samples.slice(0, sent[car])).send(rig.api);
            }
            send(rig, batches(12_000, 1, 3));
            rig.api.get("/v1/health").ok();

            Rig.print("| A batch of ten | After one month | After ten | Ratio |");
            compare(rig, "driven", Telemetry.of(Telemetry.FLEET.car(1), 300, 14));
            compare(rig, "parked", parked());

            Rig.print(
                    "| Batteries x samples a request | Requests a second | Samples a second | Service CPU | Database CPU | WAL | Statements |");
            for (int[] shape : new int[][] {{1, 1, 4000}, {1, 10, 4000}, {1, 60, 2000}, {25, 1, 160}, {25, 10, 160}}) {
                atFullSpeed(rig, shape[0], shape[1], shape[2]);
            }
            Rig.printLoad();
        }
    }

    /** Two batteries get the same batches in turn. One has the last 30 days before them, and one the last 300. */
    private static void compare(Rig rig, String name, Samples samples) {
        int now = Telemetry.rowsBefore(samples, 0);
        List<Integer> histories = List.of(30, 300);
        for (int days : histories) {
            Telemetry.create(rig.api, name + days, Telemetry.FLEET.car(1));
            for (int ago = days; ago > 0; ago -= 30) {
                Batch.of(
                                name + days,
                                samples.slice(
                                        Telemetry.rowsBefore(samples, ago), Telemetry.rowsBefore(samples, ago - 30)))
                        .send(rig.api);
            }
        }
        rig.api.get("/v1/health").ok();
        List<double[]> millis = new ArrayList<>();
        for (int from = now; millis.size() < COMPARED_BATCHES; from += 10) {
            Samples rows = samples.slice(from, from + 10);
            double[] pair = new double[2];
            for (int side : millis.size() % 2 == 0 ? new int[] {0, 1} : new int[] {1, 0}) {
                Batch batch = Batch.of(name + histories.get(side), rows);
                pair[side] = Rig.millis(() -> batch.send(rig.api));
            }
            millis.add(pair);
        }
        double after1 = Rig.median(millis, pair -> pair[0]);
        double after10 = Rig.median(millis, pair -> pair[1]);
        Rig.print("| %s, %d samples | %.2f ms | %.2f ms | %.2f |", name, now, after1, after10, after10 / after1);
    }

    /** A car that stands still and reports every minute, so that its whole history is one rest. */
    private static Samples parked() {
        long first = Instants.toMicros(Telemetry.TODAY.minus(Duration.ofDays(300)));
        long[] times = IntStream.range(0, 310 * 24 * 60)
                .mapToLong(minute -> first + minute * 60 * Instants.MICROS_PER_SECOND)
                .toArray();
        double[] zeros = new double[times.length];
        double[] voltageV = new Random(1)
                .ints(times.length, 3610, 3613)
                .mapToDouble(tenths -> tenths / 10.0)
                .toArray();
        return new Samples(times, Map.of("speedKmh", zeros, "currentA", zeros, "voltageV", voltageV), Map.of());
    }

    private void atFullSpeed(Rig rig, int batteries, int samples, int requests) throws IOException {
        List<List<Batch>> measured = batches(requests, batteries, samples);
        Rig.Cost cost = rig.measure(() -> send(rig, measured)).per(requests);
        List<List<Batch>> counted = batches(COUNTED_REQUESTS / batteries, batteries, samples);
        long statements = rig.statements(() -> send(rig, counted));
        Rig.print(
                "| %d x %d | %.0f | %.0f | %.2f ms | %.2f ms | %.1f kB | %.1f |",
                batteries,
                samples,
                1000 / cost.wallMs(),
                1000 / cost.wallMs() * batteries * samples,
                cost.serviceMs(),
                cost.databaseMs(),
                cost.walBytes() / 1000,
                (double) statements * batteries / COUNTED_REQUESTS);
    }

    /** The next requests of each client, which has cars of its own. */
    private List<List<Batch>> batches(int requests, int batteries, int samples) {
        List<List<Batch>> byClient = new ArrayList<>();
        int own = CARS / CLIENTS;
        for (int client = 0; client < CLIENTS; client++) {
            List<Batch> batches = new ArrayList<>();
            for (int request = 0; request < requests / CLIENTS; request++) {
                Map<String, Samples> rows = new TreeMap<>();
                for (int battery = 0; battery < batteries; battery++) {
                    int car = client * own + (request * batteries + battery) % own;
                    rows.put("car-" + car, telemetry.get(car).slice(sent[car], sent[car] + samples));
                    sent[car] += samples;
                }
                String first = rows.keySet().iterator().next();
                batches.add(batteries == 1 ? Batch.of(first, rows.get(first)) : Batch.of(rows));
            }
            byClient.add(batches);
        }
        return byClient;
    }

    private static void send(Rig rig, List<List<Batch>> byClient) {
        byClient.stream()
                .map(batches -> CompletableFuture.runAsync(
                        () -> batches.forEach(batch -> batch.send(rig.api)), task -> new Thread(task).start()))
                .toList()
                .forEach(CompletableFuture::join);
    }
}
