package dev.packsight.fade.law;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.fade.mcmc.Family;
import dev.packsight.fade.mcmc.Streams;
import dev.packsight.fade.shape.CapacitySeries;
import dev.packsight.fade.shape.Population;
import dev.packsight.fade.shape.ShapePrior;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * The artifact: draws from the posterior of a fleet's law of stress, and how its batteries' curves are spread.
 *
 * @param parameters the name of each value in a draw
 * @param intervalFactor what a version without shapes multiplies a battery's own deviations by; else 1
 * @param converged whether the chains agreed
 * @param typical the fleet's mean use, which stands in for what a battery or a request leaves out
 * @param ceaseless whether some check-ups had no times, and were taken to come from cycling without a pause
 * @param shapes null for the paper's method, and in a version from before batteries had shapes of their own
 * @param meanRate whether a vehicle wears by the mean of its C-rate node; null in a version from before, which keeps its answers
 */
public record FadeModel(
        Method method,
        List<String> parameters,
        double[][] draws,
        double intervalFactor,
        boolean converged,
        Pace typical,
        boolean ceaseless,
        @API(status = INTERNAL) @Nullable Population shapes,
        @API(status = INTERNAL) @Nullable Boolean meanRate) {
    public static final int DRAWS = 400;

    /** What answers for a vehicle when nothing is trained. */
    public static final FadeModel PRIOR = prior();

    @API(status = INTERNAL)
    public FadeModel {}

    public FadeModel(
            Method method,
            List<String> parameters,
            double[][] draws,
            double intervalFactor,
            boolean converged,
            Pace typical,
            boolean ceaseless) {
        this(method, parameters, draws, intervalFactor, converged, typical, ceaseless, null, null);
    }

    /** The same law of stress, with other shapes. */
    @API(status = INTERNAL)
    public FadeModel with(Population others) {
        return new FadeModel(method, parameters, draws, intervalFactor, converged, typical, ceaseless, others, true);
    }

    /** These batteries' readings over the wear that this law makes of their use. */
    @API(status = INTERNAL)
    public List<CapacitySeries> series(List<Life> lives) {
        return WearClock.series(draws, lives);
    }

    /**
     * The model of a cell as that of its pack. A pack's cooling and balancing set its rate apart from the cells', and
     * its capacity is measured less exactly.
     */
    public FadeModel forPack() {
        double[][] wider = Arrays.stream(draws).map(double[]::clone).toArray(double[][]::new);
        if (method == Method.DEFAULT) {
            for (double[] draw : wider) {
                widen(draw, Parameter.RATE_SD, 0.25);
                widen(draw, Parameter.INITIAL_SD, 1.5);
                widen(draw, Parameter.NOISE_SD, 0.7);
            }
        }
        return new FadeModel(
                method,
                parameters,
                wider,
                intervalFactor,
                converged,
                typical,
                ceaseless,
                shapes == null ? null : shapes.ofPacks(),
                meanRate);
    }

    public List<Belief> beliefs(Life life) {
        return shapes == null ? method.beliefs(draws, life) : ShapedBelief.of(draws, shapes, life);
    }

    /** The shapes hold the doubt about severity, so only the effects of stress matter here. They vary by half of their prior's width. */
    private static FadeModel prior() {
        UniformRandomProvider random = Streams.of(0, 0);
        double[][] draws = new double[DRAWS][];
        for (int i = 0; i < DRAWS; i++) {
            draws[i] = Parameter.ALL.stream()
                    .mapToDouble(parameter -> parameter.at(Family.NORMAL.draw(0, 0.5, random)))
                    .toArray();
            draws[i][Parameter.CALENDAR_LOSS.index()] =
                    Math.sqrt(Parameter.CALENDAR_LOSS.in(draws[i]) * Parameter.CALENDAR_LOSS.median);
        }
        return new FadeModel(
                Method.DEFAULT,
                Method.DEFAULT.parameters(),
                draws,
                1,
                true,
                new Pace(Stress.ROAD, 0, 0),
                false,
                Population.of(ShapePrior.VEHICLES),
                true);
    }

    private static void widen(double[] draw, Parameter sd, double by) {
        draw[sd.index()] = Math.hypot(sd.in(draw), by);
    }
}
