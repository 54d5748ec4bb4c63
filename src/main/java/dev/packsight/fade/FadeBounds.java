package dev.packsight.fade;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.numerics.Estimate;
import java.util.Arrays;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * An estimate of something that may never come. The whole is null if its median lies beyond the horizon of 100 years.
 *
 * @param value the median
 * @param low the 5th percentile; null only in a difference that has no bound
 * @param high the 95th percentile; null if that lies beyond the horizon
 */
@API(status = INTERNAL)
public record FadeBounds(
        double value, @Nullable Double low, @Nullable Double high) {
    /** A draw beyond the horizon is infinite. */
    static @Nullable FadeBounds of(double[] draws) {
        double far = 1e200;
        Estimate estimate = Estimate.ofDraws(Arrays.stream(draws)
                .map(draw -> Double.isNaN(draw) ? 0 : Math.max(-far, Math.min(far, draw)))
                .toArray());
        double near = Math.sqrt(far);
        return Math.abs(estimate.value()) > near
                        || Arrays.stream(draws).filter(Double::isNaN).count() * 2 > draws.length
                ? null
                : new FadeBounds(
                        estimate.value(),
                        estimate.low() < -near ? null : estimate.low(),
                        estimate.high() > near ? null : estimate.high());
    }
}
