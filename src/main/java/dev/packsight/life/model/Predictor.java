package dev.packsight.life.model;

import dev.packsight.life.mixture.Belief;
import dev.packsight.life.mixture.Curve;
import dev.packsight.life.mixture.Lifetime;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Answers with one model. */
public final class Predictor {
    /** For a curve unlike any seen, the share of the answer that is only what batteries of this type do. */
    private static final double DOUBT = 0.4;

    /**
     * An answer.
     *
     * @param memberships the latest rest's probability of each behaviour, and last of an unseen one
     * @param view what the default method used, or null for the paper's
     */
    public record Prediction(
            Lifetime lifetime,
            double[] memberships,
            boolean familiar,
            @Nullable View view) {}

    private final LifeModel model;
    private final Function<Curve, double[]> classifier;

    public Predictor(LifeModel model) {
        this.model = model;
        classifier = model.mixture().classifier();
    }

    /** From a battery's sightings up to this cycle (at least one), and its capacities before it. */
    public Prediction predict(List<Sighting> sightings, CapacityReadings capacities, int cycle) {
        Sighting latest = sightings.get(sightings.size() - 1);
        double[] memberships = memberships(latest.curve());
        boolean familiar = model.isFamiliar(latest.curve());
        int lastRead = Arrays.stream(capacities.cycles())
                .filter(read -> read < cycle)
                .max()
                .orElse(-1);
        for (Regression regression : model.regressions()) {
            View view = regression.view();
            // The regressions learned from fresh evidence, so they answer as of the latest, and the rest is a shift.
            int asOf = view.capacity() ? Math.max(latest.cycle(), lastRead + 1) : latest.cycle();
            if (view.capacity() && lastRead < 0) {
                continue;
            }
            State state = model.lens().state(sightings, capacities, asOf);
            if (state.allows(view)) {
                Lifetime lifetime = regression.blend().lifetime(regression.votes(state, memberships));
                return new Prediction(doubted(lifetime, familiar).after(cycle - asOf), memberships, familiar, view);
            }
        }
        Belief carried = new Belief(model.lives(), model.memory());
        for (Sighting one : sightings.subList(Math.max(0, sightings.size() - Lens.RECENT_RESTS), sightings.size())) {
            carried.observe(one.cycle(), memberships(one.curve()));
        }
        return new Prediction(
                doubted(carried.carried(), familiar).after(cycle - latest.cycle()), memberships, familiar, null);
    }

    /** Far from every behaviour, the widest would win by default; such a curve is of an unseen one. */
    public double[] memberships(Curve curve) {
        if (model.isFamiliar(curve)) {
            return classifier.apply(curve);
        }
        double[] unseen = new double[model.mixture().behaviours().size() + 1];
        unseen[unseen.length - 1] = 1;
        return unseen;
    }

    /** The answer for a curve unlike any seen. */
    public static Lifetime doubted(Lifetime lifetime, Lifetime population) {
        return lifetime.mix(population, DOUBT);
    }

    private Lifetime doubted(Lifetime lifetime, boolean familiar) {
        return familiar ? lifetime : doubted(lifetime, model.lives().population());
    }
}
