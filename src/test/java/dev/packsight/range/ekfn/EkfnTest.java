package dev.packsight.range.ekfn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.packsight.numerics.NormalEquations;
import dev.packsight.numerics.Progress;
import dev.packsight.range.ekfn.EkfnTrainer.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EkfnTest {

    private final Random random = new Random(3);

    @Test
    void gradientsAndJacobiansMatchFiniteDifferences() {
        Network network = Network.create(5, 7, 3, random);
        Arrays.setAll(network.weights(), i -> random.nextGaussian());
        double[] state = {0.3, -1.1, 0.8};
        double[] inputs = {0.5, -0.2};
        double[] slope = {1, -2, 0.5};
        Pass pass = new Pass(network);
        pass.forward(state, inputs);
        double[] gradient = new double[network.weights().length];
        pass.addGradient(slope, gradient);
        double[] jacobian = new double[3 * 5];
        pass.jacobian(jacobian, 5);

        for (int i = 0; i < gradient.length; i++) {
            DoubleSupplier loss = () -> NormalEquations.dot(slope, pass.forward(state, inputs));
            assertThat(gradient[i]).isCloseTo(derivative(loss, network.weights(), i), within(1e-6));
        }
        for (int k = 0; k < jacobian.length; k++) {
            int output = k / 5;
            DoubleSupplier value = () -> pass.forward(state, inputs)[output];
            double expected = k % 5 < 3 ? derivative(value, state, k % 5) : derivative(value, inputs, k % 5 - 3);
            assertThat(jacobian[k]).isCloseTo(expected, within(1e-6));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"EKFN_I", "EKFN_M"})
    void sensitivitiesMatchFiniteDifferencesOfTheForecast(Method method) {
        SyntheticSet set = SyntheticSet.generate(1, 2);
        Ekfn model = new EkfnTrainer(method, 8, 3, 0).train(set.training(), set.validation(), 1, Progress.NONE);
        Journey journey = set.test().get(0);
        double[][] slopes = model.sensitivities(journey.readings()[0], journey.inputs(), 0);
        for (int input = 0; input < slopes[4].length; input++) {
            DoubleSupplier drop = () -> model.forecast(journey.readings()[0], journey.inputs())[4][0];
            assertThat(slopes[4][input]).isCloseTo(derivative(drop, journey.inputs()[4], input), within(1e-5));
        }
    }

    @Test
    void emLearnsTheNoiseOfEachSensorThoughReadingsAreMissing() {
        List<Journey> journeys = hiddenWalks(400);
        Ekfn model = new EkfnTrainer(Method.KALMAN, 0, 40, 0)
                .train(journeys.subList(0, 300), journeys.subList(300, 400), 1, Progress.NONE);
        Ekfn naive = new EkfnTrainer(Method.VAR, 0, 40, 0)
                .train(journeys.subList(0, 300), journeys.subList(300, 400), 1, Progress.NONE);

        double[] learned = model.noise().sensorSd();
        assertThat(learned[0] * model.sensorScaler().sd()[0]).isCloseTo(0.5, within(0.1));
        assertThat(learned[1] * model.sensorScaler().sd()[1]).isCloseTo(2, within(0.3));
        List<Journey> unseen = hiddenWalks(300);
        // The true system, filtering the first readings, would score about 0.77.
        assertThat(model.rmse(unseen, 0)).isLessThan(0.82).isLessThan(naive.rmse(unseen, 0));
    }

    @Test
    void emLearnsThatTheFirstStatesGoTogether() {
        List<Journey> journeys = hiddenWalks(400);
        Ekfn model = new EkfnTrainer(Method.KALMAN, 0, 40, 0)
                .train(journeys.subList(0, 300), journeys.subList(300, 400), 1, Progress.NONE);
        double[] root = model.noise().initialRoot();
        // Both states are the one walk, so the correlation of the first ones is truly 1.
        assertThat(root[2] / Math.hypot(root[2], root[3])).isGreaterThan(0.6);
    }

    @Test
    void theSameSeedGivesTheSameNetworks() {
        SyntheticSet set = SyntheticSet.generate(1, 1);
        EkfnTrainer trainer = new EkfnTrainer(Method.EKFN_M, 8, 3, 0);
        Ekfn first = trainer.train(set.training(), set.validation(), 7, Progress.NONE);

        assertThat(trainer.train(set.training(), set.validation(), 7, Progress.NONE))
                .usingRecursiveComparison()
                .isEqualTo(first);
        assertThat(trainer.train(set.training(), set.validation(), 8, Progress.NONE)
                        .transition()
                        .weights())
                .isNotEqualTo(first.transition().weights());
    }

    /** x' = x + u + noise of 0.1, seen as x with noise of 0.5 and as 2x with noise of 2; a fifth is missing. */
    private List<Journey> hiddenWalks(int count) {
        List<Journey> journeys = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            double[][] inputs = new double[12][];
            double[][] readings = new double[13][];
            double x = random.nextGaussian();
            for (int time = 0; time < readings.length; time++) {
                readings[time] = new double[] {
                    random.nextInt(5) == 0 ? Double.NaN : x + 0.5 * random.nextGaussian(),
                    random.nextInt(5) == 0 ? Double.NaN : 2 * x + 2 * random.nextGaussian()
                };
                if (time < inputs.length) {
                    inputs[time] = new double[] {0.3 * random.nextGaussian()};
                    x += inputs[time][0] + 0.1 * random.nextGaussian();
                }
            }
            journeys.add(new Journey(inputs, readings));
        }
        return journeys;
    }

    private static double derivative(DoubleSupplier function, double[] values, int index) {
        double original = values[index];
        values[index] = original + 1e-7;
        double above = function.getAsDouble();
        values[index] = original - 1e-7;
        double below = function.getAsDouble();
        values[index] = original;
        return (above - below) / 2e-7;
    }
}
