package dev.packsight.fade;

import static dev.packsight.fade.MadeUpFleet.estimate;
import static dev.packsight.fade.MadeUpFleet.value;
import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.fade.law.Scorecard;
import dev.packsight.support.ServiceTest;
import java.io.IOException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Cars are not laboratory cells: seasons and noise must not pass for knees. */
class RealCarsEvaluation extends ServiceTest {

    private static final String BAIC = "{\"ratedCapacityAh\": 145}";
    private static final int KNOWN_MONTHS = 6;

    /** Each car is left out of training, and its first six months are known. */
    @Test
    void baicTrained() throws IOException {
        CheckupTable table = CheckupTable.read("baic-fleet/checkups.csv");
        Scorecard firstYear = new Scorecard();
        Scorecard later = new Scorecard();
        DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
        DoubleSummaryStatistics fleetCurveErrors = new DoubleSummaryStatistics();
        for (String battery : table.batteries()) {
            api = newFleet(UUID.randomUUID().toString());
            createBatteries("t", BAIC);
            CheckupTable others = table.where(row -> !row[0].equals(battery));
            others.upload(api, "t");
            api.train("t", "fade", Map.of("options", Map.of("splits", false)));
            CheckupTable own = table.of(battery);
            own.part(0, KNOWN_MONTHS).upload(api, "t");
            List<?> at = own.rows().stream().map(row -> Map.of("time", row[1])).toList();
            JsonNode answer = api.post("/v1/batteries/" + battery + "/fade", Map.of("at", at))
                    .ok();
            assertThat(answer.at("/model/version").asInt(0))
                    .as("converged and active")
                    .isEqualTo(1);
            double[] truthAh = own.column("capacityAh");
            double offsetAh = IntStream.range(0, KNOWN_MONTHS)
                            .mapToDouble(i -> truthAh[i] - fleetAh(others, i))
                            .sum()
                    / KNOWN_MONTHS;
            for (int i = KNOWN_MONTHS; i < truthAh.length; i++) {
                (i < KNOWN_MONTHS + 12 ? firstYear : later)
                        .add(estimate(answer, "/points/" + i + "/sohPercent"), truthAh[i] / 1.45, 100);
                errors.accept(100 * Math.abs(value(answer, "/points/" + i + "/capacityAh") / truthAh[i] - 1));
                fleetCurveErrors.accept(100 * Math.abs((fleetAh(others, i) + offsetAh) / truthAh[i] - 1));
            }
        }
        System.out.printf(
                Locale.ROOT,
                "BAIC: %.2f%% against %.2f%%; covers %.0f%% and %.0f%%%n",
                errors.getAverage(),
                fleetCurveErrors.getAverage(),
                firstYear.coveragePercent(),
                later.coveragePercent());
        assertThat(errors.getAverage()).isLessThanOrEqualTo(fleetCurveErrors.getAverage());
        assertThat(List.of(firstYear.coveragePercent(), later.coveragePercent()))
                .allSatisfy(share -> assertThat(share).isBetween(85.0, 95.0));
    }

    /** As of every month, with each car alone in its type or with all in one. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void baicUntrained(boolean alone) throws IOException {
        CheckupTable table = CheckupTable.read("baic-fleet/checkups.csv");
        DoubleSummaryStatistics losses = new DoubleSummaryStatistics();
        int knees = 0;
        for (int month = 0; month < 29; month++) {
            List<String> read = new ArrayList<>();
            for (String car : table.batteries()) {
                if (month < table.of(car).rows().size()) {
                    createBatteries(alone ? car : "t", BAIC);
                    table.of(car).part(month, month + 1).upload(api, alone ? car : "t");
                    read.add(car);
                }
            }
            for (String car : read) {
                JsonNode report = api.get("/v1/batteries/" + car + "/health").ok();
                losses.accept(value(report, "/lossPercentPerYear"));
                knees += report.get("flags").toString().contains("knee") ? 1 : 0;
            }
        }
        System.out.printf("BAIC untrained, alone %s: yearly loss %s, %d with a knee%n", alone, losses, knees);
        assertThat(List.of(losses.getMin(), losses.getMax()))
                .allSatisfy(loss -> assertThat(loss).isBetween(1.0, 12.0));
    }

    @Test
    void changanHasNoKnee() throws IOException {
        CheckupTable all = CheckupTable.read("changan/checkups.csv.gz");
        CheckupTable table = new CheckupTable(
                List.of("battery", "odometerKm", "sohPercent"),
                all.rows().stream()
                        .map(row -> new String[] {"car", row[0], row[1]})
                        .toList());
        createBatteries("t", "{\"ratedCapacityAh\": 155}");
        for (int known = 0; known < table.rows().size(); known += 100) {
            table.part(known, known + 100).upload(api, "t");
            JsonNode report = api.get("/v1/batteries/car/health").ok();
            System.out.println(
                    "Changan: " + report.at("/fade/sohPercent/value") + " " + report.at("/fade/endOfLife/odometerKm"));
            assertThat(report.get("knee").isNull()).isTrue();
            assertThat(report.get("flags").toString()).doesNotContain("knee");
        }
    }

    /** The mean of the cars that have so many months. */
    private static double fleetAh(CheckupTable cars, int month) {
        return cars.batteries().stream()
                .map(car -> cars.of(car).column("capacityAh"))
                .filter(capacities -> capacities.length > month)
                .mapToDouble(capacities -> capacities[month])
                .average()
                .orElseThrow();
    }
}
