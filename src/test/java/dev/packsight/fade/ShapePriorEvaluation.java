package dev.packsight.fade;

import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.fade.shape.Population;
import dev.packsight.fade.shape.PopulationFit;
import dev.packsight.fade.shape.PriorFit;
import dev.packsight.fade.shape.ShapePrior;
import dev.packsight.numerics.Quantiles;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Fits the prior of cells, and scores it on each study with that study left out of the fit. */
class ShapePriorEvaluation {

    /** So many cells of each study teach the prior. */
    private static final int CELLS = 32;

    private final List<LifeStudy> studies = LifeStudy.all();

    @Test
    void theShippedPriorIsTheFittedOne() {
        ShapePrior fitted = fit(studies);
        System.out.println(fitted);
        assertThat(ShapePrior.CELLS)
                .usingRecursiveComparison()
                .withEqualsForType((shipped, found) -> Math.abs(shipped - found) < 0.02, Double.class)
                .isEqualTo(fitted);
    }

    @Test
    void eachStudyLeftOutOfItsOwnPrior() {
        Map<String, List<LifeScore>> columns = new LinkedHashMap<>();
        for (LifeStudy study : studies) {
            ShapePrior prior = fit(studies.stream()
                    .filter(other -> !other.name().equals(study.name()))
                    .toList());
            Map<String, LifeStudy.Split> splits = new LinkedHashMap<>();
            IntStream.of(0, 1, 3, 8).forEach(teachers -> splits.put(teachers + " teachers", study.split(teachers, 1)));
            splits.put("other groups", study.splitByGroup(1));
            StringJoiner row = new StringJoiner(" | ", "| " + study.name() + " | ", " |");
            splits.forEach((name, split) -> {
                DirectForecasts forecasts = new DirectForecasts(study, split.asked());
                LifeScore score = forecasts.score(
                        split.teachers().isEmpty()
                                ? Population.of(prior)
                                : PopulationFit.quickly(prior, forecasts.series(split.teachers()), 0));
                columns.computeIfAbsent(name, first -> new ArrayList<>()).add(score);
                row.add(score.toString());
            });
            System.out.println(row);
        }
        columns.forEach((name, scores) -> System.out.println(name + ": " + LifeScore.summary(scores)));
        List<LifeScore> untrained = columns.get("0 teachers");
        assertThat(LifeScore.mean(untrained, LifeScore::error)).isLessThanOrEqualTo(0.22);
        assertThat(LifeScore.mean(untrained, LifeScore::coveragePercent)).isBetween(85.0, 95.0);
        assertThat(Quantiles.median(untrained, LifeScore::width)).isLessThanOrEqualTo(2.6);
    }

    private static ShapePrior fit(List<LifeStudy> studies) {
        return PriorFit.of(studies.stream()
                .map(study -> new PriorFit.Study(
                        new DirectForecasts(study, List.of())
                                .series(study.split(
                                                Math.min(CELLS, study.cells().size()), 0)
                                        .teachers()),
                        100 - study.endPercent()))
                .toList());
    }
}
