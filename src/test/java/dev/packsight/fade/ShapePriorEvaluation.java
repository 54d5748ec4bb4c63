package dev.packsight.fade;

import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.fade.shape.Population;
import dev.packsight.fade.shape.PopulationFit;
import dev.packsight.fade.shape.PriorFit;
import dev.packsight.fade.shape.ShapePrior;
import dev.packsight.numerics.Quantiles;
import java.util.ArrayList;
import java.util.List;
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
        List<LifeScore> untrained = new ArrayList<>();
        List<LifeScore> taught = new ArrayList<>();
        for (LifeStudy study : studies) {
            ShapePrior prior = fit(studies.stream()
                    .filter(other -> !other.name().equals(study.name()))
                    .toList());
            LifeStudy.Split split = study.split(8, 1);
            DirectForecasts forecasts = new DirectForecasts(study, split.asked());
            untrained.add(forecasts.score(Population.of(prior)));
            taught.add(forecasts.score(PopulationFit.quickly(prior, forecasts.series(split.teachers()), 0)));
            System.out.printf(
                    "| %s | %s | %s |%n",
                    study.name(), untrained.get(untrained.size() - 1), taught.get(taught.size() - 1));
        }
        System.out.printf("| All | %s | %s |%n", LifeScore.summary(untrained), LifeScore.summary(taught));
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
