package dev.packsight.life.training;

import dev.packsight.life.mixture.Curve;
import dev.packsight.life.model.Lens;
import dev.packsight.life.model.Sighting;
import dev.packsight.life.model.State;
import java.util.ArrayList;
import java.util.List;

/**
 * A battery at one of its rests.
 *
 * @param battery its index among those that the examples were taken from
 * @param cyclesLeft until its last cycle; only a lower bound if it is not dead
 */
record Example(int battery, State state, int cyclesLeft, boolean dead) {
    /** Every so many rests of each battery. Neighbouring cycles say nearly the same, so little is lost. */
    static List<Example> of(List<Life> lives, List<List<Sighting>> sightings, Lens lens, int stride) {
        List<Example> examples = new ArrayList<>();
        for (int battery = 0; battery < lives.size(); battery++) {
            Life life = lives.get(battery);
            List<Sighting> own = sightings.get(battery);
            for (int i = own.isEmpty() ? 0 : battery % Math.min(stride, own.size()); i < own.size(); i += stride) {
                int cycle = own.get(i).cycle();
                State state = lens.state(own.subList(0, i + 1), life.capacities(), cycle);
                examples.add(new Example(battery, state, life.lastCycle() - cycle, life.dead()));
            }
        }
        return examples;
    }

    /** The stride that leaves about so many examples. */
    static int stride(List<Life> lives, int examples) {
        return 1 + (lives.stream().mapToInt(life -> life.rests().size()).sum() - 1) / examples;
    }

    Curve curve() {
        return state.latest().curve();
    }
}
