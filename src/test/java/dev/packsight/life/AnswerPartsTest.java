package dev.packsight.life;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.packsight.life.LifeAnswer.LifeMode;
import dev.packsight.life.mixture.Lifetime;
import dev.packsight.life.mixture.Lives;
import dev.packsight.life.mixture.Survival;
import java.util.List;
import org.junit.jupiter.api.Test;

class AnswerPartsTest {
    @Test
    void twoModesOfLifeAreBothNamed() {
        Lives lives = Lives.of(
                List.of(new Survival.Observation(300, true), new Survival.Observation(650, true)),
                new int[] {0, 1},
                2,
                25);
        List<LifeMode> modes = new Histogram(lives.of(0).mix(lives.of(1), 0.6)).modes();

        assertThat(modes).hasSize(2);
        assertThat(modes.get(0).cycles()).isCloseTo(650, within(8L));
        assertThat(modes.get(0).probability()).isCloseTo(0.6, within(0.001));
        assertThat(modes.get(1).cycles()).isCloseTo(300, within(8L));
        assertThat(new Histogram(lives.of(0)).modes()).hasSize(1);
    }

    @Test
    void costsAreTheirExpectations() {
        // Any life from 0 to 99 is as likely: 51 of them end within 50, and the mean of min(life, 50) is 37.25.
        LifeAnswer.LifeCosts costs = new Stakes(50, 1000, 2).costs(new Lifetime(cycles -> (cycles + 0.5) / 100, 99.5));

        assertThat(costs.ofKeeping()).isCloseTo(510, within(1e-6));
        assertThat(costs.ofReplacing()).isCloseTo(74.5, within(1e-6));
    }
}
