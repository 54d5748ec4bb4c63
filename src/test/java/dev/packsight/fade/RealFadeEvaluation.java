package dev.packsight.fade;

import static dev.packsight.fade.MadeUpFleet.estimate;
import static dev.packsight.fade.MadeUpFleet.value;
import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.fade.law.Scorecard;
import dev.packsight.support.ServiceTest;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The figures of docs/fade.md, through the service's own routes. */
class RealFadeEvaluation extends ServiceTest {
    private static final String CELL = "{\"ratedCapacityAh\": 3}";

    @Test
    void naumannConverges() throws IOException {
        createBatteries("t", CELL);
        CheckupTable.read("naumann-lfp/cycling.csv").upload(api, "t");
        CheckupTable.read("naumann-lfp/storage.csv").upload(api, "t");

        assertThat(train("Naumann, all 33", "default")
                        .at("/diagnostics/converged")
                        .asBoolean())
                .isTrue();
    }

    @Test
    void naumannDeepCycles() throws IOException {
        naumann(80, "default");
    }

    @ParameterizedTest
    @CsvSource({"0, default", "80, paper", "0, paper"})
    void naumannBesideThem(double leastDepth, String method) throws IOException {
        naumann(leastDepth, method);
    }

    private void naumann(double leastDepth, String method) throws IOException {
        CheckupTable all = CheckupTable.read("naumann-lfp/cycling.csv");
        CheckupTable table = all.where(row -> all.number(row, "depthOfDischargePercent") >= leastDepth);
        String name = "Naumann, " + table.batteries().size() + " conditions, " + method;
        createBatteries("t", CELL);
        table.upload(api, "t");
        JsonNode random = train(name, method).at("/diagnostics/splits/0/metrics");
        Scorecard card = new Scorecard();
        for (String battery : table.batteries()) {
            CheckupTable own = table.of(battery);
            int version = trainWithout(battery, table, method);
            Map<String, Double> usage = own.header().subList(3, 8).stream()
                    .collect(Collectors.toMap(field -> field, field -> own.column(field)[1]));
            List<?> at = Arrays.stream(own.column("equivalentFullCycles"))
                    .mapToObj(cycles -> Map.of("equivalentFullCycles", cycles))
                    .toList();
            JsonNode answer = api.post("/v1/battery-types/t/fade?version=" + version, Map.of("at", at, "usage", usage))
                    .ok();
            for (int i = 1; i < at.size(); i++) {
                card.add(estimate(answer, "/points/" + i + "/sohPercent"), own.column("sohPercent")[i], 100);
            }
        }
        print(name + ", condition left out", FadeDiagnostics.metrics(card, true));
        if (leastDepth == 80 && method.equals("default")) {
            assertThat(random.get("rSquared").asDouble()).isGreaterThanOrEqualTo(0.94);
            assertThat(random.get("rmsdPercent").asDouble()).isLessThanOrEqualTo(7);
            assertThat(card.rSquared()).isGreaterThanOrEqualTo(0.9);
        }
    }

    @Test
    void seversonTrainsFromCycleNumbersAlone() throws IOException {
        createBatteries("t", "{\"ratedCapacityAh\": 1.1}");
        CheckupTable.read("severson-lfp/checkups.csv.gz").upload(api, "t");

        assertThat(train("Severson", "default").at("/diagnostics/converged").asBoolean())
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"default", "paper", "prior"})
    void caseStudies(String method) throws IOException {
        createBatteries("t", CELL);
        if (!method.equals("prior")) {
            CheckupTable.read("naumann-lfp/cycling.csv").upload(api, "t");
            CheckupTable.read("naumann-lfp/storage.csv").upload(api, "t");
            api.train("t", "fade", Map.of("options", Map.of("method", method, "splits", false)));
        }
        createBatteries("pack", """
                {"ratedCapacityAh": 66, "nominalVoltageV": 360, "cellType": "t",
                 "vehicle": {"massKg": 1600, "dragCoefficient": 0.29, "frontalAreaM2": 2.3, "rollingResistance": 0.01}}""");
        CheckupTable cities = CheckupTable.read("scenarios/hourly-temperature-c.csv");
        Map<String, Object> traces = new LinkedHashMap<>();
        for (String trace : List.of("udds", "hwfet", "wltc_3b", "us06")) {
            traces.put(
                    trace,
                    Map.of(
                            "speedMps",
                            CheckupTable.read("scenarios/" + trace + ".csv").column("cycMps")));
        }
        Map<String, Object> services = new LinkedHashMap<>(Map.of("none", List.of()));
        double[] signal = CheckupTable.read("scenarios/pjm-regd.csv.gz").column("regd");
        services.put("solar", List.of(Map.of("kind", "solar")));
        services.put("regulation", List.of(Map.of("kind", "frequencyRegulation", "signal", signal)));
        services.put("peak", List.of(Map.of("kind", "peakShaving", "powerKw", 2.15)));
        for (int days : new int[] {12, 52, 182, 365}) {
            services.put(
                    "all on " + days,
                    List.of(
                            Map.of("kind", "solar", "daysPerYear", days),
                            Map.of("kind", "frequencyRegulation", "daysPerYear", days),
                            Map.of("kind", "peakShaving", "powerKw", 2.15, "daysPerYear", days)));
        }
        Map<String, Object> climates = new LinkedHashMap<>();
        List.of("portland", "annArbor", "miami", "phoenix").forEach(city -> climates.put(city, cities.column(city)));

        double[] driving = fades(method, "speedTrace", traces);
        double[] grid = fades(method, "gridServices", services);
        double[] climate = fades(method, "hourlyTemperatureC", climates);

        assertThat(driving[3]).isGreaterThan(driving[0]);
        assertThat(grid[1]).isLessThan(Math.min(grid[2], grid[3]));
        // Equation 5 has no depth of discharge, which is what sets these two apart.
        if (!method.equals("paper")) {
            assertThat(grid[3]).isGreaterThan(grid[2]);
        }
        assertThat(Arrays.copyOfRange(grid, 4, 8)).isSorted().doesNotHaveDuplicates();
        assertThat(Math.min(climate[2], climate[3])).isGreaterThan(Math.max(climate[0], climate[1]));
    }

    /** The fade after the paper's 100,000 miles in nine years, in scenarios that differ in one field. */
    private double[] fades(String method, String field, Map<String, Object> values) {
        List<?> scenarios = values.entrySet().stream()
                .map(entry -> Map.of(
                        "name", entry.getKey(), "usage", Map.of("distanceKmPerYear", 17_900, field, entry.getValue())))
                .toList();
        JsonNode answer = api.post(
                        "/v1/battery-types/pack/fade",
                        Map.of("at", List.of(Map.of("ageDays", 3287)), "scenarios", scenarios))
                .ok();
        assertThat(answer.get("model").isNull()).isEqualTo(method.equals("prior"));
        double[] fades = answer.get("scenarios")
                .valueStream()
                .mapToDouble(scenario -> value(scenario, "/points/0/fadePercent"))
                .toArray();
        print(
                "case study, " + method + " " + values.keySet(),
                Arrays.stream(fades)
                        .mapToObj(fade -> "%.2f%% (%.3f)".formatted(fade, fade / fades[0]))
                        .toList());
        return fades;
    }

    private int trainWithout(String battery, CheckupTable table, String method) {
        List<String> others = table.batteries().stream()
                .filter(other -> !other.equals(battery))
                .toList();
        return api.train(
                        "t",
                        "fade",
                        Map.of(
                                "batteries",
                                others,
                                "options",
                                Map.of("method", method, "splits", false, "iterations", 1000)))
                .get("version")
                .asInt();
    }

    private JsonNode train(String name, String method) {
        Duration before = cpu();
        api.train("t", "fade", Map.of("options", Map.of("method", method)));
        JsonNode version = api.get("/v1/battery-types/t/models/fade/1").ok();
        ObjectNode diagnostics = (ObjectNode) version.get("diagnostics").deepCopy();
        print(
                name,
                "%s s, %s s of CPU, %s %s"
                                .formatted(
                                        version.at("/provenance/trainingS"),
                                        cpu().minus(before).toSeconds(),
                                        diagnostics.without("parameters"),
                                        version.at("/evaluation/model"))
                        + version.at("/evaluation/baselines"));
        return version;
    }

    private static Duration cpu() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
    }

    private static void print(String name, Object figures) {
        System.out.println("FADE " + name + ": " + figures);
    }
}
