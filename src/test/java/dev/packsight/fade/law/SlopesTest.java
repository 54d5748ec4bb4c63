package dev.packsight.fade.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.packsight.fade.mcmc.SlopedTarget;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SlopesTest {

    /** Shallow cycles trap some loss, the stress changes with each step, and a reading is missing. */
    @ParameterizedTest
    @CsvSource({"true, 0, 2", "false, 0, 2", "true, 3, 6", "false, 5, 1"})
    void theGradientMatchesDifferencesOfTheDensity(boolean ageKnown, int missing, double cyclesPerDay) {
        Random random = new Random(missing);
        Life drawn = Lives.draw(Lives.medians(), new Pace(Stress.LABORATORY, cyclesPerDay, 0), 14, random);
        Arrays.setAll(
                drawn.stress(),
                step -> new Stress(
                        random.nextDouble(10, 40),
                        6,
                        random.nextDouble(0.3, 2),
                        0.7,
                        0.8,
                        0.6,
                        random.nextDouble(0.2, 0.9)));
        Life life = new Life(
                drawn.days(),
                drawn.cycles(),
                drawn.stress(),
                drawn.sohPercent(),
                drawn.counts(),
                drawn.variances(),
                ageKnown,
                drawn.usual());
        FleetPosterior posterior = new FleetPosterior(Anchor.of(List.of(life)));
        SlopedTarget target = posterior.target(List.of(life.keeping(step -> step != missing)));
        double[] point = Arrays.stream(posterior.centre())
                .map(x -> x + random.nextDouble(-0.3, 0.3))
                .toArray();
        double[] gradient = new double[point.length];

        assertThat(target.logDensity(point, gradient)).isEqualTo(target.logDensity(point));
        for (int i = 0; i < point.length; i++) {
            double[] up = point.clone();
            double[] down = point.clone();
            up[i] += 1e-5;
            down[i] -= 1e-5;
            double difference = (target.logDensity(up) - target.logDensity(down)) / 2e-5;
            assertThat(gradient[i])
                    .as(Parameter.ALL.get(i).label)
                    .isCloseTo(difference, within(0.005 * (1 + Math.abs(difference))));
        }
    }
}
