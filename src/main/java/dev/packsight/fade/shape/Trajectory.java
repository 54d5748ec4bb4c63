package dev.packsight.fade.shape;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.numerics.NormalEquations;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** One draw of a battery's past and future state of health. Wear counts from day zero of its readings. */
@API(status = INTERNAL)
public final class Trajectory {

    /** A fade that is this many times as fast as it was on average so far has a knee, whether its own or its type's. */
    private static final double KNEE_RATIO = 2;

    private final FadeCurve curve;
    private final CurveFit fit;
    private final double presentLoss;
    private final double onsetLoss;

    /** The curve's own wear on day zero, and at the last reading. */
    private final double start;

    private final double present;

    /** How far each reading lies above it; worked out when first needed. */
    private double @Nullable [] residuals;

    Trajectory(FadeCurve curve, CurveFit fit, double presentLoss, double onsetLoss) {
        this.curve = curve;
        this.fit = fit;
        this.presentLoss = presentLoss;
        this.onsetLoss = onsetLoss;
        start = curve.wearAt(fit.lossBefore);
        present = curve.wearAt(presentLoss);
    }

    /** The state of health without swings and noise. The past is stretched so that it ends at the present loss. */
    public double lastingPercent(double wear) {
        double last = fit.lastWear();
        return curve.initialPercent()
                - curve.lossAt(wear >= last ? present + wear - last : start + (present - start) * wear / last);
    }

    /** The wear from new to day zero. */
    public double wearBefore() {
        return start;
    }

    public boolean isPastKnee() {
        return presentLoss > onsetLoss
                || (presentLoss > 0 && present / presentLoss >= KNEE_RATIO * curve.wearPerPointAt(presentLoss));
    }

    /** How far a check-up on this day would read from the lasting state of health, at a deviate of its noise. */
    public double readingError(double day, double standardNormal) {
        CurveFit.Kriging error = fit.krigingOn(day);
        if (residuals == null) {
            CapacitySeries series = fit.series;
            residuals = IntStream.range(0, series.size())
                    .mapToDouble(i -> series.sohPercent()[i] - lastingPercent(series.wear()[i]))
                    .toArray();
        }
        return NormalEquations.dot(error.weights(), residuals) + error.sd() * standardNormal;
    }
}
