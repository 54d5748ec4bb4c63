package dev.packsight.fade;

import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.numerics.Estimate;
import dev.packsight.numerics.Quantiles;
import dev.packsight.support.ServiceTest;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** The end of life of real cells, asked through the routes as docs/fade.md describes. -Dseed picks other teachers. */
class EndOfLifeEvaluation extends ServiceTest {

    private static final long SEED = Long.getLong("seed", 1);
    private static final double MOST_TRAINING_S = 30;

    private double longestTrainingS;

    /** What the type has besides the cell that is asked about. */
    private enum Help {
        NONE,
        PEERS,
        TRAINING
    }

    @Test
    void untrained() {
        List<LifeScore> scores = table("untrained", study -> study.split(0, SEED), Help.NONE);
        assertThat(LifeScore.mean(scores, LifeScore::error)).isLessThanOrEqualTo(0.22);
        assertThat(LifeScore.mean(scores, LifeScore::coveragePercent)).isBetween(85.0, 95.0);
    }

    @Test
    void eightTeachers() {
        List<LifeScore> scores = table("eight teachers", study -> study.split(8, SEED), Help.TRAINING);
        assertThat(LifeScore.mean(scores, LifeScore::error)).isLessThanOrEqualTo(0.115);
        assertThat(LifeScore.mean(scores, LifeScore::coveragePercent)).isBetween(85.0, 95.0);
        assertThat(Quantiles.median(scores, LifeScore::width)).isLessThanOrEqualTo(1.6);
        List<LifeStudy> studies = LifeStudy.all();
        for (int i = 0; i < studies.size(); i++) {
            assertThat(scores.get(i).coveragePercent()).isGreaterThanOrEqualTo(75);
            assertThat(scores.get(i).error())
                    .isLessThanOrEqualTo(
                            ratioError(studies.get(i), studies.get(i).split(8, SEED)) + 0.02);
        }
    }

    @Test
    void eightPeersWithoutTraining() {
        assertThat(LifeScore.mean(table("eight peers", study -> study.split(8, SEED), Help.PEERS), LifeScore::error))
                .isLessThanOrEqualTo(0.115);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void fewTeachers(int teachers) {
        assertThat(LifeScore.mean(
                        table(teachers + " teachers", study -> study.split(teachers, SEED), Help.TRAINING),
                        LifeScore::error))
                .isLessThan(0.17);
    }

    @Test
    void teachersOfOtherGroups() {
        assertThat(LifeScore.mean(
                        table("other groups", study -> study.splitByGroup(SEED), Help.TRAINING), LifeScore::error))
                .isLessThan(0.22);
    }

    private List<LifeScore> table(String name, Function<LifeStudy, LifeStudy.Split> splits, Help help) {
        List<LifeScore> scores = new ArrayList<>();
        for (LifeStudy study : LifeStudy.all()) {
            LifeStudy.Split split = splits.apply(study);
            LifeScore score = score(study, split, help);
            scores.add(score);
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %s | %s | ratio %.3f |%n",
                    name,
                    study.name(),
                    score,
                    ratioError(study, split));
        }
        System.out.printf(
                Locale.ROOT,
                "| %s | All | %s | trained in %.0f s at most |%n",
                name,
                LifeScore.summary(scores),
                longestTrainingS);
        assertThat(longestTrainingS).isLessThan(MOST_TRAINING_S);
        return scores;
    }

    private LifeScore score(LifeStudy study, LifeStudy.Split split, Help help) {
        api.put(
                        "/v1/battery-types/" + study.name(),
                        Map.of("ratedCapacityAh", 1, "endOfLifePercent", study.endPercent()))
                .ok();
        split.teachers()
                .forEach(cell -> upload(
                        study,
                        cell,
                        "teacher-" + study.name() + split.teachers().indexOf(cell),
                        cell.ages().length));
        if (help == Help.TRAINING) {
            api.train(study.name(), "fade", "{}");
            JsonNode version = api.get("/v1/battery-types/" + study.name() + "/models/fade/active")
                    .ok();
            longestTrainingS = Math.max(
                    longestTrainingS, version.at("/provenance/trainingS").asDouble());
            System.out.printf(
                    "%s s, %s of %s refits unconverged%n",
                    version.at("/provenance/trainingS"),
                    version.at("/diagnostics/unconvergedRefits"),
                    version.at("/diagnostics/refits"));
        }
        LifeScore score = new LifeScore();
        for (LifeStudy.Cell cell : split.asked()) {
            int[] moments = study.moments(cell);
            for (int known : moments) {
                upload(study, cell, "asked", known);
                JsonNode left = api.get("/v1/batteries/asked/health")
                        .ok()
                        .at(study.axis().equals("cycle") ? "/endOfLife/cyclesLeft" : "/endOfLife/daysLeft");
                Estimate estimate = new Estimate(
                        left.path("value").asDouble(1e9),
                        left.path("low").asDouble(1e9),
                        left.path("high").isNumber() ? left.path("high").asDouble() : 1e9);
                score.add(estimate.map(rest -> cell.ages()[known - 1] + rest), cell.life());
            }
            if (moments.length > 0) {
                assertThat(api.delete("/v1/batteries/asked").status()).isEqualTo(204);
            }
        }
        return score;
    }

    private void upload(LifeStudy study, LifeStudy.Cell cell, String id, int known) {
        List<String[]> rows = IntStream.range(0, known)
                .mapToObj(i -> new String[] {
                    id,
                    BigDecimal.valueOf(cell.ages()[i]).stripTrailingZeros().toPlainString(),
                    String.valueOf(cell.sohPercent()[i])
                })
                .toList();
        new CheckupTable(List.of("battery", study.axis(), "sohPercent"), rows).upload(api, study.name());
    }

    private static double ratioError(LifeStudy study, LifeStudy.Split split) {
        return split.asked().stream()
                .flatMapToDouble(cell -> Arrays.stream(study.moments(cell))
                        .mapToDouble(known -> Math.abs(
                                Math.log(LifeStudy.teachersRatio(split.teachers(), cell, known) / cell.life()))))
                .average()
                .orElseThrow();
    }
}
