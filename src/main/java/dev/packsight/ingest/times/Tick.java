package dev.packsight.ingest.times;

/**
 * The rows that share one reading of a clock.
 *
 * @param micros that reading
 * @param nextMicros the next reading that a row has
 * @param elapsedMicros the test time from the first of the rows to that row
 */
public record Tick(long micros, long nextMicros, long elapsedMicros) {

    /** How long after the reading the first row came, to judge by the test time. */
    public long lagMicros() {
        return nextMicros - micros - elapsedMicros;
    }
}
