package dev.packsight.life;

import dev.packsight.life.LifeAnswer.LifeBin;
import dev.packsight.life.LifeAnswer.LifeMode;
import dev.packsight.life.mixture.Lifetime;
import dev.packsight.life.mixture.Trace;
import dev.packsight.life.model.Grid;
import dev.packsight.life.model.LifeModel;
import dev.packsight.numerics.Estimate;
import dev.packsight.registry.ModelRef;
import dev.packsight.registry.Versioned;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A way in which batteries settle after a charge.
 *
 * @param id its number within the version; the most common is 1
 * @param sharePercent its share of the rests in training
 * @param curve its characteristic curve
 * @param cyclesRemaining the life that was left to batteries with such a rest
 * @param distribution the whole distribution of that life
 * @param modes its peaks, the most probable first
 * @param model the version that it belongs to
 */
record LifeBehaviour(
        int id,
        double sharePercent,
        LifeCurve curve,
        Estimate cyclesRemaining,
        List<LifeBin> distribution,
        List<LifeMode> modes,
        ModelRef model) {
    /**
     * A characteristic curve.
     *
     * @param timeS the time since the charge ended
     * @param voltageV the voltage at each time, an exponential
     * @param timeConstantS that exponential's time constant; negative if it grows
     * @param voltageNoiseV the standard deviation of voltages around it
     * @param temperatureC the temperature at each time, a cubic; null if the version has none
     * @param temperatureNoiseC the standard deviation of temperatures around it
     */
    record LifeCurve(
            double[] timeS,
            double[] voltageV,
            double timeConstantS,
            double voltageNoiseV,
            double @Nullable [] temperatureC,
            @Nullable Double temperatureNoiseC) {}

    static LifeBehaviour of(Versioned<LifeModel> version, int id) {
        LifeModel model = version.model();
        Grid grid = model.lens().grid();
        List<Trace> traces = model.mixture().behaviours().get(id - 1).traces();
        Trace voltage = traces.get(0);
        Trace temperature = grid.temperature() ? traces.get(1) : null;
        Lifetime lifetime = model.lives().of(id - 1);
        Histogram histogram = new Histogram(lifetime);
        return new LifeBehaviour(
                id,
                model.mixture().sharePercent(id - 1),
                new LifeCurve(
                        grid.timesS(),
                        voltage.mean(),
                        -grid.windowS() / voltage.rate(),
                        voltage.noiseSd(),
                        temperature == null ? null : temperature.mean(),
                        temperature == null ? null : temperature.noiseSd()),
                lifetime.estimate(),
                histogram.bins(),
                histogram.modes(),
                version.ref());
    }
}
