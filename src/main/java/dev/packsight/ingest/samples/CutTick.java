package dev.packsight.ingest.samples;

import dev.packsight.history.samples.SampleMerge;
import dev.packsight.history.samples.Samples;
import dev.packsight.ingest.times.Tick;
import dev.packsight.platform.Instants;

/**
 * A file that was cut within one tick of its clock. The second piece's first row would take the instant of the tick's
 * first row, which is stored, so its rows of that tick are moved to where they belong.
 */
final class CutTick {
    private static final int ROWS_COMPARED = 16;

    /** A longer lag is a pause of the test time. */
    private static final long LONGEST_TICK_MICROS = 60 * Instants.MICROS_PER_SECOND;

    private CutTick() {}

    /**
     * How much later the tick's rows belong; zero if they fit where they are, or truly contradict what is stored.
     *
     * @param stored the samples from the tick to the next, with both ends
     * @param incoming the recording's first rows
     */
    static long delayMicros(Tick tick, Samples stored, Samples incoming) {
        Samples head = incoming.slice(0, Math.min(ROWS_COMPARED, incoming.countBefore(tick.nextMicros())));
        if (stored.isEmpty() || stored.firstMicros() != tick.micros() || fits(stored, head)) {
            return 0;
        }
        for (long micros : stored.timesMicros()) {
            long delay = micros - tick.micros();
            if (micros < tick.nextMicros() && fits(stored, head.shifted(delay))) {
                return delay;
            }
        }
        long lagMicros = tick.lagMicros() < LONGEST_TICK_MICROS ? tick.lagMicros() : 0;
        boolean endsInTheTick = stored.lastMicros() < tick.nextMicros();
        return endsInTheTick ? Math.max(lagMicros, stored.lastMicros() + 1 - tick.micros()) : 0;
    }

    private static boolean fits(Samples stored, Samples rows) {
        return !SampleMerge.contradicts(stored.between(rows.firstMicros(), rows.lastMicros()), rows);
    }
}
