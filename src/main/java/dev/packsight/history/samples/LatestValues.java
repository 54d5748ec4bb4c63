package dev.packsight.history.samples;

import dev.packsight.catalog.Battery;
import dev.packsight.platform.Instants;
import java.time.Duration;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Searches back in time for a battery's present state. */
final class LatestValues {
    /** A vehicle's clock may run this far ahead. */
    private static final Duration CLOCK_SKEW = Duration.ofMinutes(5);

    static final long SEARCHED_MICROS = Duration.ofDays(35).toSeconds() * Instants.MICROS_PER_SECOND;

    private final SampleHistory history;
    private final SampleBlocks blocks;
    private final Battery battery;
    private final Map<Channel, SampleHistory.Reading> found = new EnumMap<>(Channel.class);

    LatestValues(SampleHistory history, SampleBlocks blocks, Battery battery) {
        this.history = history;
        this.blocks = blocks;
        this.battery = battery;
    }

    /** Samples from this time on are dated in the future. */
    private static long presentUntilMicros() {
        return Instants.toMicros(Instants.now().plus(CLOCK_SKEW));
    }

    Map<Channel, SampleHistory.Reading> of(List<Channel> channels) {
        Samples block = history.before(battery, presentUntilMicros());
        long sinceMicros = block.isEmpty() ? 0 : block.lastMicros() - SEARCHED_MICROS;
        Set<Channel> missing = new HashSet<>(channels);
        while (!block.isEmpty()) {
            if (missing.stream().anyMatch(block::has)) {
                take(cleaned(block).between(sinceMicros, Long.MAX_VALUE), missing);
            }
            missing.removeAll(found.keySet());
            block = missing.isEmpty()
                    ? Samples.EMPTY
                    : blocks.lastWith(battery, missing, sinceMicros, block.firstMicros())
                            .orElse(Samples.EMPTY);
        }
        return found;
    }

    /** A block that is shorter than a glitch can be is judged with the rows before it. */
    private Samples cleaned(Samples block) {
        Samples context =
                block.size() < Glitches.RUN_ROWS ? history.before(battery, block.firstMicros()) : Samples.EMPTY;
        return Windows.cleaned(
                        List.of(context, block), battery.type(), new Span(block.firstMicros(), block.lastMicros()))
                .findFirst()
                .orElseThrow();
    }

    private void take(Samples rows, Set<Channel> channels) {
        for (Channel channel : channels) {
            int row = new Signal(rows.numbers(channel)).previous(rows.size(), 0);
            if (row >= 0) {
                found.put(
                        channel,
                        new SampleHistory.Reading(
                                Instants.ofMicros(rows.timesMicros()[row]), rows.numbers(channel)[row]));
            }
        }
    }
}
