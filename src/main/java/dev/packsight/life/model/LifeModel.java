package dev.packsight.life.model;

import dev.packsight.life.mixture.Curve;
import dev.packsight.life.mixture.Lives;
import dev.packsight.life.mixture.Mixture;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The artifact of a life version.
 *
 * @param memory for the paper's method, the share of its weight that a rest keeps from one cycle to the next
 * @param familiar for each channel, the distance from the nearest behaviour beyond which a curve is unlike any seen
 * @param regressions those of the default method, the most informative view first; none for the paper's
 * @param deaths how many of its batteries had died
 */
public record LifeModel(
        Lens lens,
        Mixture mixture,
        Lives lives,
        double memory,
        double[] familiar,
        List<Regression> regressions,
        int deaths) {
    public LifeModel with(List<Regression> fitted) {
        return new LifeModel(lens, mixture, lives, memory, familiar, fitted, deaths);
    }

    public boolean isFamiliar(Curve curve) {
        return IntStream.range(0, familiar.length)
                .allMatch(channel -> mixture.distance(curve, channel) <= familiar[channel]);
    }
}
