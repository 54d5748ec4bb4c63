package dev.packsight.range.ekfn;

import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * EM in mini-batches. The E-step smooths a journey and draws one path of states from the result. The M-step climbs
 * that path's log-likelihood (equation 28): the networks by Adam, Q and R towards the mean squared residuals, and
 * the first state towards the moments of its draws.
 */
final class ExpectationMaximisation {

    /** The share of the way that Q and R move towards a batch's estimate. */
    private static final double NOISE_RATE = 0.2;

    /** A state or sensor that seems exact would otherwise take over the whole gradient. */
    private static final double MIN_SD = 0.05;

    /** The emission defines what the states mean, so it must move more slowly than the transition that follows them. */
    private static final double EMISSION_RATE_SHARE = 0.05;

    private final Ekfn model;
    private final Random random;
    private final Adam transition;
    private final @Nullable Adam emission;
    private final Residuals processResiduals;
    private final Residuals sensorResiduals;
    private final FirstStates firstStates;

    /** Starts from an autoregression, with h the identity and its one-step error shared evenly between Q and R. */
    ExpectationMaximisation(Ekfn start, boolean learnEmission, List<Journey> journeys, Random random) {
        this.random = random;
        int states = start.transition().outputs();
        Network network = learnEmission ? identity(states, start.transition().hidden(), random) : null;
        double[] sd = oneStepError(start, journeys);
        for (int i = 0; i < states; i++) {
            sd[i] = Math.max(MIN_SD, sd[i] / Math.sqrt(2));
        }
        Noise noise = new Noise(new double[states], start.noise().initialRoot().clone(), sd, sd.clone());
        model = new Ekfn(start.transition().copy(), network, noise, start.inputScaler(), start.sensorScaler());
        transition = new Adam(model.transition());
        emission = network == null ? null : new Adam(network);
        processResiduals = new Residuals(states);
        sensorResiduals = new Residuals(states);
        firstStates = new FirstStates(states, journeys.size());
    }

    /** The model, which {@link #maximise} changes in place. */
    Ekfn model() {
        return model;
    }

    void observe(Journey journey) {
        Noise noise = model.noise();
        double[][] readings = journey.readings();
        double[][] path =
                new Smoother(new NetworkDynamics(model, journey.inputs()), noise, readings).draw(random::nextGaussian);
        firstStates.add(path[0]);
        for (int time = 0; time < path.length; time++) {
            double[] expected = emission == null
                    ? path[time]
                    : emission.observe(path[time], NetworkDynamics.NO_INPUTS, readings[time], noise.sensorSd());
            sensorResiduals.add(expected, readings[time]);
            if (time > 0) {
                double[] inputs = journey.inputs()[time - 1];
                processResiduals.add(
                        transition.observe(path[time - 1], inputs, path[time], noise.processSd()), path[time]);
            }
        }
    }

    void maximise(double learningRate) {
        transition.step(learningRate);
        if (emission != null) {
            emission.step(EMISSION_RATE_SHARE * learningRate);
        }
        processResiduals.moveInto(model.noise().processSd(), NOISE_RATE);
        sensorResiduals.moveInto(model.noise().sensorSd(), NOISE_RATE);
        firstStates.moveInto(model.noise());
    }

    private static Network identity(int states, int hidden, Random random) {
        Network network = Network.create(states, hidden, states, random);
        for (int i = 0; i < states; i++) {
            double[] row = new double[states];
            row[i] = 1;
            network.setLinear(i, row, 0);
        }
        return network;
    }

    private static double[] oneStepError(Ekfn model, List<Journey> journeys) {
        int states = model.transition().outputs();
        Pass pass = new Pass(model.transition());
        Residuals residuals = new Residuals(states);
        for (Journey journey : journeys) {
            double[][] readings = journey.readings();
            for (int time = 0; time < journey.inputs().length; time++) {
                residuals.add(
                        pass.forward(EkfnTrainer.filled(readings[time]), journey.inputs()[time]), readings[time + 1]);
            }
        }
        double[] sd = EkfnTrainer.constant(states, 1);
        residuals.moveInto(sd, 1);
        return sd;
    }

    private static final class Residuals {

        private final double[] squares;
        private final int[] counts;

        Residuals(int size) {
            squares = new double[size];
            counts = new int[size];
        }

        void add(double[] expected, double[] actual) {
            for (int i = 0; i < squares.length; i++) {
                if (!Double.isNaN(actual[i])) {
                    squares[i] += (actual[i] - expected[i]) * (actual[i] - expected[i]);
                    counts[i]++;
                }
            }
        }

        /** Moves each variance a share of the way to the mean square, and starts afresh. */
        void moveInto(double[] sd, double share) {
            for (int i = 0; i < sd.length; i++) {
                if (counts[i] > 0) {
                    sd[i] = Math.max(MIN_SD, Math.sqrt((1 - share) * sd[i] * sd[i] + share * squares[i] / counts[i]));
                }
                squares[i] = 0;
                counts[i] = 0;
            }
        }
    }
}
