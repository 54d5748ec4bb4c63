package dev.packsight.stages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.numerics.Quantiles;
import dev.packsight.support.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** The knee's figures in docs/stages.md, through HTTP. The knee is not trained, so every cell is unseen. */
class KneeEvaluation extends StagesSteps {

    private static final double END_OF_LIFE_AH = 0.88;

    @Test
    void cellsWithAKneeAndCurvesWithout() {
        createBatteries("cell", "{\"ratedCapacityAh\": 1.1}");
        api.upload("/v1/checkups?type=cell", TestData.bytes("severson-lfp/checkups.csv.gz"))
                .ok();
        api.train("cell", "stages", "{}");
        List<String> cells = api.list("/v1/batteries").stream()
                .map(cell -> cell.get("id").asString())
                .toList();
        List<Double> leads = new ArrayList<>();
        List<Double> leadShares = new ArrayList<>();
        List<Double> stageCounts = new ArrayList<>();
        int confirmed = 0;
        int[] falseKnees = new int[2];
        for (String cell : cells) {
            List<JsonNode> readings = api.list("/v1/batteries/" + cell + "/checkups");
            JsonNode answer = stages(cell, "");
            JsonNode knee = answer.get("knee");
            stageCounts.add((double) firstCycles(answer).size());
            confirmed += knee.path("confirmed").asBoolean(false) ? 1 : 0;
            int endOfLife = endOfLife(readings);
            int warnedAt = knee.path("warnedAtCycle").asInt(endOfLife);
            if (warnedAt < endOfLife
                    && stages(cell, "?atCycle=" + (warnedAt + 1)).get("knee").isObject()) {
                leads.add((double) endOfLife - warnedAt);
                leadShares.add(100.0 * (endOfLife - warnedAt) / endOfLife);
            }
            double[] noise = noise(readings);
            falseKnees[0] += everHasAKnee(noise, 1) ? 1 : 0;
            falseKnees[1] += everHasAKnee(noise, 0.5) ? 1 : 0;
        }
        System.out.printf(
                "RESULT of %d cells: %d knees, %d warned, median lead %.0f cycles (%.0f%% of life), least %.0f;"
                        + " median %.0f stages; false on straight fade %d, on square-root fade %d%n",
                cells.size(),
                confirmed,
                leads.size(),
                median(leads),
                median(leadShares),
                Collections.min(leads),
                median(stageCounts),
                falseKnees[0],
                falseKnees[1]);
        assertThat(confirmed).isGreaterThanOrEqualTo((int) Math.ceil(0.9 * cells.size()));
        assertThat(leads.size()).isGreaterThanOrEqualTo((int) Math.ceil(0.8 * cells.size()));
        assertThat(Math.max(falseKnees[0], falseKnees[1])).isLessThanOrEqualTo(cells.size() / 20);
    }

    @Test
    void carsWithMonthlyCapacities() throws IOException {
        createBatteries("cell", "{\"ratedCapacityAh\": 145}");
        try (Stream<Path> files = Files.list(TestData.path("baic-fleet"))) {
            for (Path file : files.toList()) {
                api.upload("/v1/checkups?type=cell", Files.readAllBytes(file)).ok();
            }
        }
        api.train("cell", "stages", "{}");
        for (JsonNode car : api.list("/v1/batteries")) {
            JsonNode answer = stages(car.get("id").asString(), "");
            System.out.printf(
                    "RESULT %s: stages from %s, knee %s%n", car.get("id"), firstCycles(answer), answer.get("knee"));
            assertThat(answer.get("basis").asString()).isEqualTo("checkups");
        }
    }

    /** Fade to 80% as a power of age, with a real cell's noise. A warning may be withdrawn, so it is asked ten times. */
    private boolean everHasAKnee(double[] noise, double power) {
        uploadCapacities(
                "simulated",
                IntStream.range(0, noise.length)
                        .mapToDouble(i -> 1.08 - 0.2 * Math.pow((i + 1.0) / noise.length, power) + noise[i])
                        .toArray());
        boolean ever = IntStream.rangeClosed(1, 10)
                .anyMatch(tenth -> stages("simulated", "?atCycle=" + (1 + noise.length * tenth / 10))
                        .get("knee")
                        .isObject());
        assertThat(api.delete("/v1/batteries/simulated").status()).isEqualTo(204);
        return ever;
    }

    /** What is left of the capacities beside their mean over up to 51 cycles, dips and spikes included. */
    private static double[] noise(List<JsonNode> readings) {
        double[] capacities = readings.stream()
                .mapToDouble(reading -> reading.get("capacityAh").asDouble())
                .toArray();
        return IntStream.range(0, capacities.length)
                .mapToDouble(i -> {
                    int reach = Math.min(25, Math.min(i, capacities.length - 1 - i));
                    double[] around = Arrays.copyOfRange(capacities, i - reach, i + reach + 1);
                    return capacities[i] - StatUtils.mean(around);
                })
                .toArray();
    }

    private static int endOfLife(List<JsonNode> readings) {
        return readings.stream()
                .filter(reading -> reading.get("capacityAh").asDouble() <= END_OF_LIFE_AH)
                .findFirst()
                .orElse(readings.get(readings.size() - 1))
                .get("cycle")
                .asInt();
    }

    private static double median(List<Double> values) {
        return Quantiles.median(values, Double::doubleValue);
    }
}
