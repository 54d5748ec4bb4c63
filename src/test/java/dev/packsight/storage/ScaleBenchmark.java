package dev.packsight.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.packsight.history.samples.Samples;
import dev.packsight.simulation.SimulatedCar;
import dev.packsight.storage.Telemetry.Batch;
import dev.packsight.support.ServiceProcess;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Two services, each with a 1 GB heap and a database of its own, take the same requests in turn. Both get 100 simulated
 * cars over HTTP. In one, SQL then copies each car's stored rows under 99 more ids.
 */
class ScaleBenchmark {

    private static final int CARS = 100;
    private static final int COPIES = 100;
    private static final int STORED_SAMPLES = 5200;
    private static final int WARM_UP_ROUNDS = 400;
    private static final int ROUNDS = 300;

    private static final Map<String, Object> ROUTE = Map.of(
            "socPercent",
            80,
            "ambientC",
            10,
            "legs",
            Collections.nCopies(20, Map.of("distanceKm", 2, "speedKmh", 50, "climbM", 5)));

    private final List<Samples> telemetry = new ArrayList<>();
    private final Map<String, List<List<Double>>> millis = new LinkedHashMap<>();

    @Test
    void tenThousandCarsAgainstAHundred(@TempDir Path folder) throws Exception {
        IntStream.rangeClosed(1, CARS).forEach(car -> telemetry.add(Telemetry.of(Telemetry.FLEET.car(car), 14, 0)));
        try (Rig small = new Rig(folder.resolve("small"));
                Rig large = new Rig(folder.resolve("large"))) {
            load(small);
            load(large);
            multiply(large);
            List<Fleet> fleets = List.of(new Fleet(small, 0, 1), new Fleet(large, 1, COPIES));
            for (Fleet fleet : fleets) {
                fleet.rig.execute("vacuum analyze");
                fleet.rig.execute("checkpoint");
                Rig.print(
                        "%.0f cars, %.0f samples, %.0f MB",
                        fleet.rig.number("select count(*) from battery"),
                        fleet.rig.number("select sum(row_count) from all_sample_blocks"),
                        fleet.rig.number("select pg_database_size(current_database())") / 1e6);
            }
            for (int round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) {
                if (round == WARM_UP_ROUNDS) {
                    millis.clear();
                }
                for (int turn = 0; turn < 2; turn++) {
                    fleets.get((round + turn) % 2).visit(round);
                }
            }
        }
        Rig.print("| Median of %d | 100 cars | 10,000 cars | Ratio |", ROUNDS);
        millis.forEach((name, sides) -> {
            double few = Rig.median(sides.get(0), value -> value);
            double many = Rig.median(sides.get(1), value -> value);
            Rig.print("| %s | %.1f ms | %.1f ms | %.2f |", name, few, many, many / few);
        });
        Rig.printLoad();
    }

    private final class Fleet {

        private final Rig rig;
        private final int side;
        private final int copies;
        private final Map<String, Integer> sent = new HashMap<>();
        private final Random random = new Random(1);

        Fleet(Rig rig, int side, int copies) {
            this.rig = rig;
            this.side = side;
            this.copies = copies;
        }

        /** In the large fleet it is nearly always a car that nothing has asked for yet. */
        void visit(int round) {
            int copy = random.nextInt(copies);
            String id = "car-" + round % CARS + (copy == 0 ? "" : "-" + copy);
            String path = "/v1/batteries/" + id;
            Batch batch = next(id, round % CARS, 10);
            time("Upload of 10 samples", () -> batch.send(rig.api));
            time(
                    "Range, first after the upload",
                    () -> rig.api.post(path + "/range", ROUTE).ok());
            time("Range again", () -> rig.api.post(path + "/range", ROUTE).ok());
            time("Fade", () -> rig.api.post(path + "/fade", "{}").ok());
            time("Health report", () -> rig.api.get(path + "/health").ok());
            Batch longer = next(id, round % CARS, 200);
            time("Upload of 200 samples", () -> longer.send(rig.api));
            time(
                    "Fleet table, first after the upload",
                    () -> rig.api.get("/v1/health").ok());
            time("Fleet table again", () -> rig.api.get("/v1/health").ok());
        }

        private Batch next(String id, int car, int rows) {
            int end = STORED_SAMPLES + sent.merge(id, rows, Integer::sum);
            return Batch.of(id, telemetry.get(car).slice(end - rows, end));
        }

        private void time(String name, Runnable request) {
            millis.computeIfAbsent(name, absent -> List.of(new ArrayList<>(), new ArrayList<>()))
                    .get(side)
                    .add(Rig.millis(request));
        }
    }

    private void load(Rig rig) {
        for (int car = 0; car < CARS; car++) {
            SimulatedCar simulated = Telemetry.FLEET.car(car + 1);
            Telemetry.create(rig.api, "car-" + car, simulated);
            rig.api
                    .post(
                            "/v1/batteries/car-" + car + "/checkups",
                            simulated.checkups(Telemetry.TODAY.minus(Duration.ofDays(14))).stream()
                                    .map(reading -> Map.of(
                                            "time",
                                            reading.position().time(),
                                            "odometerKm",
                                            reading.position().odometerKm(),
                                            "equivalentFullCycles",
                                            reading.position().equivalentFullCycles(),
                                            "capacityAh",
                                            reading.capacityAh()))
                                    .toList())
                    .ok();
            Batch.of("car-" + car, telemetry.get(car).slice(0, STORED_SAMPLES)).send(rig.api);
        }
        List<String> some = IntStream.range(0, 12).mapToObj(car -> "car-" + car).toList();
        List.of("range", "fade").forEach(kind -> rig.api.train(Telemetry.TYPE, kind, Map.of("batteries", some)));
        await().atMost(ServiceProcess.PATIENCE)
                .until(() -> !rig.api.get("/v1/health").text().contains("summaries-pending"));
    }

    private static void multiply(Rig rig) {
        // The copies' keys hold by construction, and checking them would take most of the time.
        rig.execute("set session_replication_role = replica");
        copy(rig, "battery", "id");
        rig.batteryTables().forEach(table -> copy(rig, table, "battery_id"));
        assertThat(rig.number("select sum(row_count) from all_sample_blocks")).isGreaterThan(50e6);
    }

    private static void copy(Rig rig, String table, String idColumn) {
        String columns = rig
                .jdbc
                .sql(
                        "select attname from pg_attribute where attrelid = ?::regclass and attnum > 0 and not attisdropped order by attnum")
                .param(table)
                .query(String.class)
                .stream()
                .map(column -> column.equals(idColumn) ? column + " || '-' || copy" : '"' + column + '"')
                .collect(Collectors.joining(", "));
        rig.execute("insert into %1$s select %2$s from %1$s, generate_series(1, %3$d) copy"
                .formatted(table, columns, COPIES - 1));
    }
}
