package dev.packsight.life.training;

import dev.packsight.life.model.Forest;
import dev.packsight.life.model.State;
import dev.packsight.life.model.Target;
import dev.packsight.life.model.View;
import dev.packsight.numerics.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Estimates what is still to come for batteries that have not died, so that their records can be learned from (after
 * Buckley and James). Each is judged at its last rest by the others: at first the dead, then also the survivors with
 * their own estimates, which carries long lives back into the fit.
 */
final class Survivors {
    private static final int ROUNDS = 3;
    private static final int GROUPS = 3;
    private static final int TREES = 8;
    private static final double FEATURE_SHARE = 0.4;

    /** The survivors whose last state is best seen through one view. */
    private record Party(View view, int group) {}

    private Survivors() {}

    /** For each battery the cycles beyond its last known one, which are 0 for the dead. */
    static double[] cyclesToCome(
            List<Life> lives,
            Map<Integer, State> lastStates,
            List<Example> examples,
            List<View> views,
            long seed,
            Progress progress) {
        Map<Party, List<Integer>> parties = new LinkedHashMap<>();
        int rank = 0;
        for (Map.Entry<Integer, State> last : lastStates.entrySet()) {
            View view =
                    views.stream().filter(last.getValue()::allows).findFirst().orElseThrow();
            parties.computeIfAbsent(new Party(view, rank++ % GROUPS), party -> new ArrayList<>())
                    .add(last.getKey());
        }
        double[] toCome = new double[lives.size()];
        for (int round = 0; round < ROUNDS; round++) {
            double[] known = toCome.clone();
            boolean first = round == 0;
            for (Map.Entry<Party, List<Integer>> party : parties.entrySet()) {
                progress.report((double) round / ROUNDS);
                View view = party.getKey().view();
                Set<Integer> judged = Set.copyOf(party.getValue());
                ExampleTable table = ExampleTable.of(
                        view,
                        examples,
                        known,
                        i -> examples.get(i).dead()
                                || !(first || judged.contains(examples.get(i).battery())));
                List<Forest> forests = targets(view).stream()
                        .map(target -> table.forest(target, TREES, FEATURE_SHARE, seed))
                        .toList();
                for (int battery : party.getValue()) {
                    State state = Objects.requireNonNull(lastStates.get(battery));
                    toCome[battery] =
                            beyond(forests, state, view, lives.get(battery).lastCycle() - state.cycle());
                }
            }
        }
        return toCome;
    }

    /** Targets that can exceed any life seen: a survivor may well outlive all of the dead. */
    private static List<Target> targets(View view) {
        return view.capacity() && view.sinceNew()
                ? List.of(Target.TREND)
                : List.of(view.capacity() ? Target.MARGIN : Target.ROOT);
    }

    /** The mean of the votes that the battery has not outlived already. */
    private static double beyond(List<Forest> forests, State state, View view, int survivedCycles) {
        double[] features = state.features(view);
        double[] left = forests.stream()
                .flatMapToDouble(forest -> Arrays.stream(forest.votes(state, features)))
                .map(vote -> vote - survivedCycles)
                .filter(vote -> vote > 0)
                .toArray();
        return left.length == 0 ? 1 + survivedCycles / 3.0 : StatUtils.mean(left);
    }
}
