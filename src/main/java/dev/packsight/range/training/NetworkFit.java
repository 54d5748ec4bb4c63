package dev.packsight.range.training;

import dev.packsight.numerics.Progress;
import dev.packsight.range.ekfn.EkfnTrainer;
import dev.packsight.range.ekfn.Journey;
import dev.packsight.range.model.Core;
import dev.packsight.range.model.Habits;
import dev.packsight.range.model.PaperNetwork;
import dev.packsight.range.model.Trip;
import java.util.ArrayList;
import java.util.List;

/** Trains the paper's networks, or the baselines that are special cases of them, on trips. */
final class NetworkFit {

    private static final int HIDDEN_UNITS = 16;
    private static final int MAX_EPOCHS = 100;

    /** One trip in this many decides when to stop. */
    private static final int VALIDATION_EVERY = 7;

    private NetworkFit() {}

    /** Each stage of training looks at no more than about {@code budgetSteps} steps. */
    static PaperNetwork fit(
            List<Trip> trips, Core core, EkfnTrainer.Method method, int budgetSteps, long seed, Progress progress) {
        List<Journey> training = new ArrayList<>();
        List<Journey> validation = new ArrayList<>();
        int steps = 0;
        for (int i = 0; i < trips.size(); i++) {
            (i % VALIDATION_EVERY == VALIDATION_EVERY / 2 ? validation : training).add(journey(trips.get(i), core));
            steps += trips.get(i).route().steps();
        }
        // An EKFN descends in two stages, so the MLP's one stage gets the epochs of both.
        int epochs =
                (method == EkfnTrainer.Method.MLP ? 2 : 1) * Math.max(3, Math.min(MAX_EPOCHS, budgetSteps / steps));
        return new PaperNetwork(new EkfnTrainer(method, HIDDEN_UNITS, epochs, PaperNetwork.DROP)
                .train(training, validation.isEmpty() ? training : validation, seed, progress));
    }

    private static Journey journey(Trip trip, Core core) {
        double[] soc = trip.socPercent();
        double[][] readings = new double[soc.length][];
        readings[0] = PaperNetwork.firstReadings(soc[0]);
        for (int time = 1; time < soc.length; time++) {
            readings[time] = new double[] {soc[time - 1] - soc[time], trip.drawnAh()[time - 1], soc[time]};
        }
        Core.Run run = core.run(trip.route(), trip.startPercent(), Habits.typical());
        return new Journey(PaperNetwork.inputs(run, core.inputs()), readings);
    }
}
