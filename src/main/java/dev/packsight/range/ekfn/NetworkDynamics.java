package dev.packsight.range.ekfn;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An {@link Ekfn}'s networks on one journey's scaled inputs. Without an emission network, h is the identity. */
final class NetworkDynamics implements StateSpace {

    static final double[] NO_INPUTS = {};

    private final Pass transition;
    private final @Nullable Pass emission;
    private final double[][] inputs;

    NetworkDynamics(Ekfn model, double[][] inputs) {
        Network emissionNetwork = model.emission();
        transition = new Pass(model.transition());
        emission = emissionNetwork == null ? null : new Pass(emissionNetwork);
        this.inputs = inputs;
    }

    @Override
    public void transition(int time, double[] state, double[] next, double[] jacobian) {
        System.arraycopy(next(time, state), 0, next, 0, next.length);
        transition.jacobian(jacobian, jacobian.length / next.length);
    }

    @Override
    public void emission(int time, double[] state, double[] readings, double[] jacobian) {
        System.arraycopy(readings(state), 0, readings, 0, readings.length);
        if (emission != null) {
            emission.jacobian(jacobian, state.length);
            return;
        }
        Arrays.fill(jacobian, 0);
        for (int i = 0; i < state.length; i++) {
            jacobian[i * state.length + i] = 1;
        }
    }

    /** f(x, u), in an array that the next call reuses. */
    double[] next(int time, double[] state) {
        return transition.forward(state, inputs[time]);
    }

    /** h(x), in an array that the next call reuses. */
    double[] readings(double[] state) {
        return emission == null ? state : emission.forward(state, NO_INPUTS);
    }
}
