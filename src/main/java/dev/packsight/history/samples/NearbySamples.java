package dev.packsight.history.samples;

import dev.packsight.catalog.Battery;

/** Reads stretches that lie near each other, such as a battery's trips in turn, and unpacks a block that they share once. */
public final class NearbySamples {

    private final SampleBlocks blocks;
    private final Battery battery;

    /** The whole blocks that the last stretch touched. */
    private Samples held = Samples.EMPTY;

    NearbySamples(SampleBlocks blocks, Battery battery) {
        this.blocks = blocks;
        this.battery = battery;
    }

    /** As {@link SampleHistory#read}. */
    public Samples read(Span span) {
        if (held.isEmpty() || span.fromMicros() < held.firstMicros() || span.toMicros() > held.lastMicros()) {
            Samples stored = Samples.concat(
                    blocks.forward(battery, span.fromMicros(), span.toMicros(), Integer.MAX_VALUE).stream()
                            .map(BlockCodec::decode)
                            .toList());
            held = Readings.of(stored, battery.type());
        }
        return held.between(span.fromMicros(), span.toMicros());
    }
}
