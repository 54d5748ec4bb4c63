package dev.packsight.life.training;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class DecisionsTest {
    @Test
    void countsErrorsAndRisksAsThePaperDoes() {
        Decisions decisions = Decisions.of(
                "any", List.of(outcome(10, 20), outcome(20, 80), outcome(80, 40), outcome(90, 95), outcome(95, 85)));

        assertThat(decisions.byTrueLife())
                .containsExactly(
                        new Decisions.TrueBand(0, 24, 2, 35, 50), new Decisions.TrueBand(75, 99, 3, 18.3, 33.3));
        assertThat(decisions.byPredictedLife()).contains(new Decisions.PredictedBand(75, 99, 3, 33.3));
        assertThat(decisions.thresholds())
                .contains(new Decisions.Threshold(50, 50.0, 33.3), new Decisions.Threshold(10, null, 0.0));
    }

    private static Outcome outcome(int truth, double predicted) {
        return new Outcome("a", truth, predicted, null);
    }
}
