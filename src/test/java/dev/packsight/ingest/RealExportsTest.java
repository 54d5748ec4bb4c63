package dev.packsight.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.packsight.support.TestData;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Files as cyclers and loggers wrote them. The right values are taken from the files, by this test's own reading. */
class RealExportsTest extends UploadTest {

    @Test
    void everyExportGoesInOnceAndComesBackUnchanged() throws IOException {
        List<Path> files;
        try (Stream<Path> all = Files.walk(TestData.path("exports"))) {
            files = all.filter(Files::isRegularFile).sorted().toList();
        }
        assertThat(files).isNotEmpty();
        for (Path file : files) {
            String type = file.toString().contains("teslafi") ? CAR : CELL;
            String battery = battery(type);
            JsonNode receipt = send(battery, "", Files.readAllBytes(file)).ok();
            int stored = receipt.get("stored").asInt();
            assertThat(receipt.get("format").asString()).as("%s", file).isNotEqualTo("generic");
            assertThat(stored)
                    .as("%s", file)
                    .isPositive()
                    .isGreaterThanOrEqualTo(receipt.get("received").asInt() - 1);
            assertThat(send(battery, "", Files.readAllBytes(file))
                            .ok()
                            .get("duplicates")
                            .asInt())
                    .as("%s", file)
                    .isEqualTo(stored);
            if (!codes(receipt).contains("read-as-cycles") && stored < 30_000) {
                String copy = battery(type);
                upload(copy, export(battery));
                assertThat(export(copy).equals(export(battery))).as("%s", file).isTrue();
            }
        }
    }

    /** Columns count from 0. A state column tells which way a single counter counts. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            arbin/arbin_example.csv                                                 | 1.1   | 5  | 8  | 9  | -1 | 1
            arbin/2017-05-09_test-TC-contact_CH33.csv                               | 1.1   | -1 | 8  | 9  | -1 | 1
            bdf/SINTEF__G20M7-202512-Gru6mV__20251228__C30__25degC__Neware.bdf.csv  | 4     | -1 | 6  | 7  | -1 | 1
            bdf/SINTEF__LiGrR2032__2024-04-30__25degC__Landt.bdf.csv                | 0.005 | -1 | 5  | 4  | -1 | 1
            bdf/SINTEF__LiGrR2032__2024-04-30__25degC__Landt.bdf.csv                | 1.1   | -1 | 5  | 4  | -1 | 1
            arbin/sample_data_arbin.csv                                             | 100   | 4  | 12 | 13 | -1 | 1
            biologic/Sample_data_biologic_CA1.txt                                   | 4.5   | 12 | 10 | 9  | -1 | 0.001
            biologic/gcpl.issue_149.mpt                                             | 1e-4  | 28 | 23 | 22 | -1 | 0.001
            maccor/PredictionDiagnostics_000109_tztest.010                          | 4.8   | 1  | 5  | 5  | 9  | 1
            maccor/maccor_three.txt                                                 | 0.9   | 1  | 5  | 5  | 9  | 0.001
            neware/neware_uio.csv                                                   | 0.005 | 1  | 10 | 12 | -1 | 1
            """)
    void ahPerCycleIsTheCounters(
            String name, double ratedAh, int cycle, int charge, int discharge, int state, double toAh) {
        byte[] file = TestData.bytes("exports/" + name);
        List<String[]> rows = new String(file, StandardCharsets.ISO_8859_1)
                .lines()
                .map(line -> line.contains("\t") ? line.replace(',', '.').split("\t") : line.split(","))
                .filter(cells -> cells.length > Math.max(charge, discharge) && cells[0].matches("[\\d.]+"))
                .toList();
        String cell = battery("{\"ratedCapacityAh\": " + ratedAh + "}");
        send(cell, "", file).ok();
        List<JsonNode> cycles = list(cell, "cycles");
        for (String figure : List.of("chargeAh", "dischargeAh")) {
            boolean in = figure.equals("chargeAh");
            Map<Integer, Double> counted = new TreeMap<>();
            double last = Double.NaN;
            for (String[] row : rows) {
                double reading = Double.parseDouble(row[in ? charge : discharge]);
                double rise = Double.isNaN(last) ? 0 : reading >= last ? reading - last : reading;
                boolean counts = state < 0 || row[state].equals(in ? "C" : "D");
                counted.merge(
                        cycle < 0 ? -1 : (int) Double.parseDouble(row[cycle]), counts ? rise * toAh : 0, Double::sum);
                last = reading;
            }
            counted.forEach((number, ah) -> assertThat(cycles.stream()
                            .filter(found -> number < 0 || found.get("cycle").asInt() == number)
                            .mapToDouble(found -> found.get(figure).asDouble())
                            .sum())
                    .as("%s of cycle %d", figure, number)
                    .isCloseTo(ah, within(0.002 * ah + 1e-9 * ratedAh)));
        }
    }

    @Test
    void newaresOutlineGivesTheCyclesThatItSummarises() {
        byte[] file = TestData.bytes("exports/neware/nw_regular_export_ife_example.csv");
        List<String[]> summaries = new String(file, StandardCharsets.ISO_8859_1)
                .lines()
                .filter(line -> line.matches("\\d.*"))
                .map(line -> line.split(","))
                .toList();
        String cell = battery("{\"ratedCapacityAh\": 0.35}");
        send(cell, "", file).ok();
        List<JsonNode> cycles = list(cell, "cycles");
        assertThat(cycles).hasSameSizeAs(summaries);
        for (int at = 0; at < cycles.size(); at++) {
            assertThat(cycles.get(at).get("chargeAh").asDouble())
                    .isCloseTo(Double.parseDouble(summaries.get(at)[1]), within(1e-5));
            assertThat(cycles.get(at).get("dischargeAh").asDouble())
                    .isCloseTo(Double.parseDouble(summaries.get(at)[2]), within(1e-5));
        }
    }

    /** Nie et al.'s telematics, under headers that no layout lists. */
    @ParameterizedTest
    @CsvSource({"car1,96,29", "car2,88,26", "car4,87,16"})
    void everyCellOfACarGoesInWithNoParameter(String name, int cells, double firstProbeC) throws IOException {
        String car = battery("{\"ratedCapacityAh\": 130, \"nominalVoltageV\": 330}");
        JsonNode receipt = send(car, "", Files.readAllBytes(TestData.path("cell-faults/" + name + ".csv.gz")))
                .ok();
        assertThat(receipt.get("rejected").asInt()).isZero();
        assertThat(codes(receipt)).contains("sign");
        JsonNode first =
                api.get("/v1/batteries/" + car + "/samples?limit=1").ok().at("/items/0");
        assertThat(first.propertyNames())
                .contains(
                        "voltageV",
                        "currentA",
                        "socPercent",
                        "speedKmh",
                        "odometerKm",
                        "temperatureC",
                        "cellMinVoltageV");
        assertThat(first.get("cellVoltagesV")).hasSize(cells);
        assertThat(first.get("probeTemperaturesC")
                        .valueStream()
                        .filter(JsonNode::isNumber)
                        .findFirst()
                        .orElseThrow()
                        .asDouble())
                .isEqualTo(firstProbeC);
    }
}
