package dev.packsight.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.packsight.support.TestData;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Uploads every public data set whole, and prints what docs/data.md quotes. */
class RealDataSetsEvaluation extends UploadTest {

    private static List<Path> files(String folder, String ending) throws IOException {
        try (Stream<Path> all = Files.list(TestData.path(folder))) {
            return all.filter(file -> file.toString().matches(".*" + ending))
                    .sorted()
                    .toList();
        }
    }

    private static List<String[]> cells(String file) throws IOException {
        InputStream in = new ByteArrayInputStream(TestData.bytes(file));
        byte[] bytes = (file.endsWith(".gz") ? new GZIPInputStream(in) : in).readAllBytes();
        return new String(bytes, StandardCharsets.UTF_8)
                .lines()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void bmwTrips(boolean withStart) throws IOException {
        String car = battery(CAR);
        for (boolean again : List.of(false, true)) {
            for (String[] trip : cells("bmw-i3/trips.csv")) {
                String query = withStart ? "?timeZone=Europe/Berlin&start=" + trip[1] : "";
                JsonNode receipt =
                        send(car, query, TestData.bytes("bmw-i3/" + trip[0])).ok();
                assertThat(receipt.get(again ? "duplicates" : "stored"))
                        .as(trip[0])
                        .isEqualTo(receipt.get("received"));
            }
        }
        List<Double> trips = numbers(list(car, "segments?kind=trip"), "distanceKm");
        double km = trips.stream().mapToDouble(Double::doubleValue).sum();
        System.out.printf("BMW i3: %d trips, %.1f km%n", trips.size(), km);
        assertThat(km).isCloseTo(679, within(6.79));
    }

    @Test
    void leafTrips() {
        String route = "/v1/samples?type=" + battery(CAR);
        List<String> cars =
                api.upload(route, TestData.bytes("ved-leaf/trips.csv.gz")).ok().findValuesAsString("battery");
        int trips = cars.stream()
                .mapToInt(car -> list(car, "segments?kind=trip").size())
                .sum();
        System.out.printf("VED: %d vehicles, %d trips%n", cars.size(), trips);
        assertThat(cars).hasSize(3);
        assertThat(trips).isBetween(340, 360);
        assertThat(api.upload(route, TestData.bytes("ved-leaf/trips.csv.gz"))
                        .ok()
                        .get("stored")
                        .asInt())
                .isZero();
    }

    @Test
    void nasaCapacities() throws IOException {
        Map<String, Double> found = new HashMap<>();
        for (Path file : files("nasa", "\\.gz")) {
            String cell = battery("{\"ratedCapacityAh\": 2, \"nominalVoltageV\": 3.7, \"minVoltageV\": 2.7}");
            send(cell, "", Files.readAllBytes(file)).ok();
            String name = file.getFileName().toString().substring(0, 5);
            list(cell, "cycles")
                    .forEach(cycle -> found.put(
                            name + cycle.get("cycle"), cycle.get("capacityAh").asDouble(0)));
        }
        List<String[]> positive = cells("nasa/capacities.csv").stream()
                .filter(row -> !row[2].isEmpty() && Double.parseDouble(row[2]) > 0)
                .toList();
        long close = positive.stream()
                .filter(row ->
                        Math.abs(found.getOrDefault(row[0] + row[1], 0.0) / Double.parseDouble(row[2]) - 1) <= 0.002)
                .count();
        System.out.printf("NASA: %d of %d capacities within 0.2%%%n", close, positive.size());
        assertThat((double) close / positive.size()).isGreaterThanOrEqualTo(0.99);
    }

    @Test
    void scutVehicles() throws IOException {
        for (Path file : files("scut-fleet", "")) {
            String car = battery("{\"ratedCapacityAh\": " + (file.toString().endsWith("8.csv.gz") ? 645 : 160) + "}");
            JsonNode receipt = send(car, "?year=2021&timeZone=Asia/Shanghai", Files.readAllBytes(file))
                    .ok();
            assertThat(receipt.get("stored")).isEqualTo(receipt.get("received"));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "baic-fleet/checkups.csv, 145",
        "naumann-lfp/cycling.csv, 3",
        "naumann-lfp/storage.csv, 3",
        "severson-lfp/checkups.csv.gz, 1.1"
    })
    void checkupTables(String file, double ratedAh) throws IOException {
        String type = battery("{\"ratedCapacityAh\": " + ratedAh + "}");
        assertThat(api.upload("/v1/checkups?type=" + type, TestData.bytes(file))
                        .ok()
                        .get("stored")
                        .asInt())
                .isEqualTo(cells(file).size());
    }

    @Test
    void zhuRestsAsCycles() throws IOException {
        List<Map<String, Object>> cycles = cells("zhu-nca/rests.csv.gz").stream()
                .map(row -> Map.<String, Object>of(
                        "battery", "zhu-" + row[0],
                        "cycle", Integer.parseInt(row[1]),
                        "ambientC", Double.parseDouble(row[2]),
                        "capacityAh", Double.parseDouble(row[4]),
                        "rest",
                                Map.of(
                                        "timeS",
                                                IntStream.range(0, 14)
                                                        .map(at -> 120 * at)
                                                        .toArray(),
                                        "voltageV",
                                                Arrays.stream(row, 5, 19)
                                                        .mapToDouble(Double::parseDouble)
                                                        .toArray())))
                .toList();
        JsonNode receipt = api.post("/v1/cycles?type=" + battery("{\"ratedCapacityAh\": 3.5}"), cycles)
                .ok();
        assertThat(receipt.get("stored").asInt()).isEqualTo(cycles.size());
    }
}
