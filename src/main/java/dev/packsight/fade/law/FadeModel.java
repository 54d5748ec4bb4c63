package dev.packsight.fade.law;

import dev.packsight.fade.mcmc.Family;
import dev.packsight.fade.mcmc.Streams;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The artifact: draws from the posterior of a fleet's law.
 *
 * @param parameters the name of each value in a draw
 * @param intervalFactor what a battery's own deviations are multiplied by, so that held-out intervals cover 90%
 * @param converged whether the chains agreed
 * @param typical the fleet's mean use, which stands in for what a battery or a request leaves out
 * @param ceaseless whether some check-ups had no times, and were taken to come from cycling without a pause
 */
public record FadeModel(
        Method method,
        List<String> parameters,
        double[][] draws,
        double intervalFactor,
        boolean converged,
        Pace typical,
        boolean ceaseless) {
    public static final int DRAWS = 400;

    /** What answers when nothing is trained. */
    public static final FadeModel PRIOR = prior();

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
        return new FadeModel(method, parameters, wider, intervalFactor, converged, typical, ceaseless);
    }

    public List<Belief> beliefs(Life life) {
        return method.beliefs(draws, life);
    }

    /**
     * Most of the doubt about severity is put into the battery's own rate, where its readings can settle it without
     * training. The other parameters vary by half of their prior's width.
     */
    private static FadeModel prior() {
        UniformRandomProvider random = Streams.of(0, 0);
        double[][] draws = new double[DRAWS][];
        for (int i = 0; i < DRAWS; i++) {
            draws[i] = Parameter.ALL.stream()
                    .mapToDouble(parameter -> parameter.at(Family.NORMAL.draw(0, 0.5, random)))
                    .toArray();
            draws[i][Parameter.CALENDAR_LOSS.index()] =
                    Math.sqrt(Parameter.CALENDAR_LOSS.in(draws[i]) * Parameter.CALENDAR_LOSS.median);
            draws[i][Parameter.INITIAL.index()] = 100;
            widen(draws[i], Parameter.RATE_SD, 0.5);
            widen(draws[i], Parameter.RATE_DRIFT, 0.08);
            widen(draws[i], Parameter.INITIAL_SD, 1.5);
            widen(draws[i], Parameter.SWING_SD, 0.5);
            widen(draws[i], Parameter.NOISE_SD, 0.5);
        }
        return new FadeModel(
                Method.DEFAULT, Method.DEFAULT.parameters(), draws, 1, true, new Pace(Stress.ROAD, 0, 0), false);
    }

    private static void widen(double[] draw, Parameter sd, double by) {
        draw[sd.index()] = Math.hypot(sd.in(draw), by);
    }
}
