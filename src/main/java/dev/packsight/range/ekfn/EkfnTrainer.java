package dev.packsight.range.ekfn;

import dev.packsight.numerics.Progress;
import dev.packsight.numerics.Ridge;
import dev.packsight.numerics.Scaler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;

/**
 * Algorithm 1. Training has three stages, each starting from the one before: a linear autoregression of the readings,
 * a neural one, and then EM, which stops taking the readings for the truth.
 *
 * @param method where training stops, and which networks it uses
 * @param hiddenUnits the width of the networks' hidden layers
 * @param maxEpochs the most passes over the journeys in each stage
 * @param target the sensor whose forecast decides when to stop early
 */
public record EkfnTrainer(Method method, int hiddenUnits, int maxEpochs, int target) {

    private static final int BATCH_STEPS = 96;
    private static final int PATIENCE_EPOCHS = 15;
    private static final double LEARNING_RATE = 0.005;
    private static final double FINAL_RATE_SHARE = 0.02;

    /** The root of R that makes the filter take a scaled reading as it is. */
    private static final double EXACT = 1e-6;

    /** The paper's two models, and those of its baselines that are special cases of them. */
    public enum Method {
        /** Vector autoregression: the next readings are linear in the last readings and the inputs. */
        VAR,
        /** The same with a perceptron. */
        MLP,
        /** The linear Kalman filter: linear f and h, learned by EM. */
        KALMAN,
        /** A neural f and the identity for h. */
        EKFN_I,
        /** A neural f and a neural h. */
        EKFN_M
    }

    /** Learns from {@code training}, and keeps the epoch that forecasts {@code validation} best. */
    public Ekfn train(List<Journey> training, List<Journey> validation, long seed, Progress progress) {
        Random random = new Random(seed);
        Scaler inputs = Scaler.fit(
                training.stream().flatMap(j -> Arrays.stream(j.inputs())).toList());
        Scaler sensors = Scaler.fit(
                training.stream().flatMap(j -> Arrays.stream(j.readings())).toList());
        List<Journey> scaled =
                training.stream().map(j -> j.scaled(inputs, sensors)).toList();
        int hidden = method == Method.VAR || method == Method.KALMAN ? 0 : hiddenUnits;
        Ekfn model = linearAutoregression(scaled, hidden, inputs, sensors, random);
        List<Journey> order = new ArrayList<>(scaled);
        if (hidden > 0) {
            model = neuralAutoregression(model, new Stage(order, validation, random, progress.part(0, 0.3)));
        }
        if (method == Method.VAR || method == Method.MLP) {
            return model;
        }
        ExpectationMaximisation em = new ExpectationMaximisation(model, method != Method.EKFN_I, scaled, random);
        return descend(
                em.model(), new Stage(order, validation, random, progress.part(0.3, 1)), em::observe, em::maximise);
    }

    private static Ekfn linearAutoregression(
            List<Journey> journeys, int hidden, Scaler inputs, Scaler sensors, Random random) {
        int states = sensors.mean().length;
        Network transition = Network.create(states + inputs.mean().length, hidden, states, random);

        for (int sensor = 0; sensor < states; sensor++) {
            List<double[]> rows = new ArrayList<>();
            List<Double> targets = new ArrayList<>();
            for (Journey journey : journeys) {
                for (int time = 0; time < journey.inputs().length; time++) {
                    double[] row = Arrays.copyOf(filled(journey.readings()[time]), transition.inputs());
                    System.arraycopy(journey.inputs()[time], 0, row, states, row.length - states);
                    if (!Double.isNaN(journey.readings()[time + 1][sensor])) {
                        rows.add(row);
                        targets.add(journey.readings()[time + 1][sensor]);
                    }
                }
            }
            if (!rows.isEmpty()) {
                double[] next = targets.stream().mapToDouble(t -> t).toArray();
                Ridge ridge = Ridge.fit(rows.toArray(double[][]::new), next, 1);
                transition.setLinear(sensor, ridge.coefficients(), ridge.intercept());
            }
        }
        Noise noise = new Noise(
                new double[states], Noise.diagonal(constant(states, 1)), constant(states, 1), constant(states, EXACT));
        return new Ekfn(transition, null, noise, inputs, sensors);
    }

    private Ekfn neuralAutoregression(Ekfn model, Stage stage) {
        Adam adam = new Adam(model.transition());
        Consumer<Journey> observe = journey -> {
            for (int time = 0; time < journey.inputs().length; time++) {
                double[][] readings = journey.readings();
                adam.observe(
                        filled(readings[time]),
                        journey.inputs()[time],
                        readings[time + 1],
                        model.noise().processSd());
            }
        };
        return descend(model, stage, observe, adam::step);
    }

    /** Runs epochs of mini-batches that change {@code model} in place, and returns a copy of its best epoch. */
    private Ekfn descend(Ekfn model, Stage stage, Consumer<Journey> observe, Step step) {
        Ekfn best = model.copy();
        double bestError = Double.POSITIVE_INFINITY;
        int bestEpoch = 0;
        for (int epoch = 0; epoch < maxEpochs && epoch - bestEpoch <= PATIENCE_EPOCHS; epoch++) {
            stage.progress().report((double) epoch / maxEpochs);
            double learningRate = LEARNING_RATE * Math.pow(FINAL_RATE_SHARE, (double) epoch / maxEpochs);
            Collections.shuffle(stage.training(), stage.random());
            int steps = 0;
            for (Journey journey : stage.training()) {
                observe.accept(journey);
                steps += journey.inputs().length;
                if (steps >= BATCH_STEPS) {
                    step.take(learningRate);
                    steps = 0;
                }
            }
            if (steps > 0) {
                step.take(learningRate);
            }
            double error = model.rmse(stage.validation(), target);
            if (error < bestError) {
                bestError = error;
                bestEpoch = epoch;
                best = model.copy();
            }
        }
        return best;
    }

    /** Scaled readings with the mean, zero, in place of each missing one. */
    static double[] filled(double[] readings) {
        double[] filled = readings.clone();
        for (int i = 0; i < filled.length; i++) {
            filled[i] = Double.isNaN(filled[i]) ? 0 : filled[i];
        }
        return filled;
    }

    static double[] constant(int length, double value) {
        double[] array = new double[length];
        Arrays.fill(array, value);
        return array;
    }

    private record Stage(List<Journey> training, List<Journey> validation, Random random, Progress progress) {}

    private interface Step {
        void take(double learningRate);
    }
}
