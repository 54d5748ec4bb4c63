package dev.packsight.history.cycles;

import dev.packsight.history.WriteOutcome;
import dev.packsight.history.samples.SampleMerge;
import dev.packsight.history.samples.Samples;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Merges an uploaded cycle into the stored one of its number, by the rule for samples. */
final class CycleMerge {

    private final List<String> contradictions = new ArrayList<>();
    private final UploadedCycle merged;
    private boolean adds;

    CycleMerge(UploadedCycle stored, UploadedCycle incoming) {
        Cycle old = stored.figures();
        Cycle given = incoming.figures();
        compare("start", old.start(), given.start());
        compare("chargeAh", old.chargeAh(), given.chargeAh());
        compare("dischargeAh", old.dischargeAh(), given.dischargeAh());
        compare("capacityAh", old.capacityAh(), given.capacityAh());
        compare("ambientC", old.ambientC(), given.ambientC());
        Map<Phase, Samples> curves = new EnumMap<>(Phase.class);
        curves.putAll(stored.curves());
        for (Phase phase : Phase.values()) {
            Samples curve = incoming.curves().get(phase);
            if (curve != null) {
                curves.put(phase, mergeCurve(phase, curves.getOrDefault(phase, Samples.EMPTY), curve));
            }
        }
        merged = new UploadedCycle(given.orElse(old), curves);
    }

    boolean adds() {
        return adds;
    }

    Optional<String> contradiction() {
        return contradictions.stream().findFirst();
    }

    /** With the incoming values where the two contradict. */
    UploadedCycle merged() {
        return merged;
    }

    private void compare(String name, @Nullable Object stored, @Nullable Object incoming) {
        if (incoming != null && stored == null) {
            adds = true;
        } else if (incoming != null && !incoming.equals(stored)) {
            contradictions.add("%s is %s, but %s is stored".formatted(name, incoming, stored));
        }
    }

    private Samples mergeCurve(Phase phase, Samples stored, Samples incoming) {
        WriteOutcome.Counter counter = new WriteOutcome.Counter();
        SampleMerge merge = new SampleMerge(stored, incoming, false, counter);
        if (counter.outcome().rejected() > 0) {
            contradictions.add("the " + phase.label() + " curve differs from the stored one");
            return incoming;
        }
        adds |= merge.changesAnything();
        return merge.merged();
    }
}
