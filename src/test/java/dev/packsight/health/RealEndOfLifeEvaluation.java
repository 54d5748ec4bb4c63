package dev.packsight.health;

import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.support.ServiceTest;
import dev.packsight.support.TestData;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** What the weighing of knees does on real batteries, with nothing trained. */
class RealEndOfLifeEvaluation extends ServiceTest {

    /** A123 cells that all have a knee (Severson and others), each cut off at a share of its life. */
    @ParameterizedTest
    @ValueSource(doubles = {0.5, 0.7, 0.85})
    void cellsWithKnees(double share) throws IOException {
        createBatteries("cell", "{\"ratedCapacityAh\": 1.1}");
        Map<String, List<String[]>> cells;
        try (InputStream file =
                new GZIPInputStream(Files.newInputStream(TestData.path("severson-lfp/checkups.csv.gz")))) {
            cells = new String(file.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .skip(1)
                    .map(line -> line.split(","))
                    .collect(Collectors.groupingBy(row -> row[0]));
        }
        List<Double> errors = new ArrayList<>();
        List<Double> fadeErrors = new ArrayList<>();
        int covered = 0;
        for (List<String[]> rows : cells.values()) {
            List<String[]> known = rows.subList(0, (int) (share * rows.size()));
            double life = Double.parseDouble(rows.get(rows.size() - 1)[1]);
            double now = Double.parseDouble(known.get(known.size() - 1)[1]);
            String csv = known.stream()
                    .map(row -> String.join(",", row))
                    .collect(Collectors.joining("\n", "battery,cycle,capacityAh\n", "\n"));
            api.upload("/v1/checkups?type=cell", csv.getBytes(StandardCharsets.UTF_8))
                    .ok();
            JsonNode report =
                    api.get("/v1/batteries/" + rows.get(0)[0] + "/health").ok();
            JsonNode left = report.at("/endOfLife/cyclesLeft");
            errors.add(Math.abs(now + number(left.path("value")) - life) / life);
            fadeErrors.add(Math.abs(number(report.at("/fade/endOfLife/cycle/value")) - life) / life);
            covered += number(left.path("low")) <= life - now && life - now <= number(left.path("high")) ? 1 : 0;
        }
        System.out.printf(
                Locale.ROOT,
                "| %.0f%% | %.0f%% | %d of %d | %.0f%% |%n",
                100 * share,
                100 * median(errors),
                covered,
                cells.size(),
                100 * median(fadeErrors));
        assertThat(median(errors)).isLessThan(median(fadeErrors));
    }

    /** BAIC cars, whose capacity swings with the seasons (Deng and others), as of each month from the sixth on. */
    @Test
    void carsWithSeasons() throws IOException {
        createBatteries("car", "{\"ratedCapacityAh\": 145}");
        Map<String, List<String>> cars = Files.readAllLines(TestData.path("baic-fleet/checkups.csv")).stream()
                .skip(1)
                .collect(Collectors.groupingBy(line -> line.split(",")[0]));
        int months = 0;
        int knees = 0;
        for (Map.Entry<String, List<String>> car : cars.entrySet()) {
            for (int month = 0; month < car.getValue().size(); month++) {
                api.upload(
                                "/v1/checkups?type=car",
                                ("battery,time,capacityAh\n" + car.getValue().get(month) + "\n")
                                        .getBytes(StandardCharsets.UTF_8))
                        .ok();
                if (month >= 5) {
                    months++;
                    knees += api.get("/v1/health?battery=" + car.getKey())
                                    .ok()
                                    .findValuesAsString("source")
                                    .contains("knee")
                            ? 1
                            : 0;
                }
            }
        }
        System.out.println("A knee leads in " + knees + " of " + months + " months");
        assertThat(knees).isLessThan(months / 10);
    }

    private static double number(JsonNode json) {
        return json.isNumber() ? json.asDouble() : Double.POSITIVE_INFINITY;
    }

    private static double median(List<Double> values) {
        return values.stream().sorted().toList().get(values.size() / 2);
    }
}
