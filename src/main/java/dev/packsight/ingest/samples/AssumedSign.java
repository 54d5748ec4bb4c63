package dev.packsight.ingest.samples;

import dev.packsight.catalog.Battery;
import dev.packsight.history.samples.Channel;
import dev.packsight.history.samples.SampleHistory;
import dev.packsight.history.samples.Samples;
import dev.packsight.history.samples.Span;
import dev.packsight.ingest.layouts.Field;
import dev.packsight.ingest.receipt.Notes;
import dev.packsight.ingest.request.CurrentSign;
import dev.packsight.ingest.samples.Habits.Habit;
import java.util.Arrays;
import java.util.List;
import java.util.stream.StreamSupport;

/**
 * Settles the sign of a current that comes in batches too short to show it. Until then the batches are stored with an
 * assumed sign. Once they show together that it was the wrong one, their currents are reversed.
 */
final class AssumedSign {
    private static final int ROWS_JUDGED = 4096;
    private static final int BLOCKS_SEARCHED = 4;

    /** What the sign of a recording's current rests on. */
    enum Basis {
        /** It has no current. */
        NONE,
        /** Its format, or what was settled before. It says nothing of other batches. */
        KNOWN,
        /** The user's word or strong evidence, which hold for its logger. */
        SHOWN,
        ASSUMED
    }

    private final Battery battery;
    private final SampleHistory history;
    private final Notes notes;
    private boolean hasReversed;

    AssumedSign(Battery battery, SampleHistory history, Notes notes) {
        this.battery = battery;
        this.history = history;
        this.notes = notes;
    }

    boolean hasReversed() {
        return hasReversed;
    }

    /** Brings what is stored into line with a recording that is about to be written, and returns the habit that follows. */
    Habit beforeWrite(Habit known, Interpretation reading, Span span) {
        Habit habit = reading.habit();
        Habits.Assumption open = known.assumption();
        String header = reading.currentHeader();
        boolean goesOn = open != null && open.header().equals(header);
        if (open != null && goesOn && reading.signBasis() == Basis.SHOWN && habit.reverses() != known.reverses()) {
            // Rows that speak for their own sign came from another logger.
            if (evidence(latestRows(open))
                    .fair()
                    .filter(found -> found.sign() == CurrentSign.CHARGE_POSITIVE)
                    .isEmpty()) {
                reverse(open, "this upload shows");
            }
        }
        return switch (reading.signBasis()) {
            case NONE -> habit;
            case SHOWN -> habit.withAssumption(null);
            case KNOWN ->
                habit.withAssumption(
                        open == null
                                ? null
                                : new Habits.Assumption(open.header(), Math.max(open.afterMicros(), span.toMicros())));
            case ASSUMED ->
                goesOn ? habit : habit.withAssumption(new Habits.Assumption(header, lastStoredCurrentMicros()));
        };
    }

    /** Judges the batches so far as one recording, and returns the habit that follows. */
    Habit afterWrite(Habit habit) {
        Habits.Assumption open = habit.assumption();
        if (open == null) {
            return habit;
        }
        Samples rows = latestRows(open);
        Evidence evidence = evidence(rows);

        // The API's own name promises the API's sign, and weak evidence must not turn a long history to and fro.
        boolean mayYield =
                (habit.reverses() || !open.header().equalsIgnoreCase(Field.CURRENT.key())) && rows.size() < ROWS_JUDGED;
        Evidence.Finding found = (mayYield ? evidence.fair() : evidence.strong()).orElse(null);
        if (found == null) {
            return habit;
        }
        boolean wasWrong = found.sign() == CurrentSign.DISCHARGE_POSITIVE;
        if (wasWrong) {
            reverse(open, "they show together, by " + found.because());
        }
        notes.settled("sign-assumed");
        return habit.withSign(habit.reverses() != wasWrong).withAssumption(evidence.isConclusive() ? null : open);
    }

    private void reverse(Habits.Assumption open, String because) {
        Iterable<Samples> stored = history.scan(battery, new Span(open.afterMicros() + 1, Long.MAX_VALUE - 1));
        long rows = history.write(
                        battery,
                        () -> new Chunks(StreamSupport.stream(stored.spliterator(), false)
                                .map(AssumedSign::reversed)
                                .iterator()),
                        true)
                .overwritten();
        hasReversed = true;
        notes.correct(
                "sign-settled",
                open.header(),
                rows,
                "The sign that was assumed for this battery's earlier batches was the wrong one, as " + because
                        + ". Their stored currents were reversed.");
    }

    /** With no voltage, the power that a current was worked out from is stored beside it. */
    private static Samples reversed(Samples samples) {
        double[] current = samples.numbers(Channel.CURRENT_A);
        double[] voltage = samples.numbers(Channel.VOLTAGE_V);
        double[] power = samples.numbers(Field.POWER.key()).clone();
        Arrays.setAll(
                power, row -> Double.isNaN(voltage[row]) && power[row] * current[row] > 0 ? -power[row] : power[row]);
        return samples.with(
                        Channel.CURRENT_A.key(),
                        Arrays.stream(current).map(amperes -> 0 - amperes).toArray())
                .with(Field.POWER.key(), power);
    }

    private Evidence evidence(Samples rows) {
        Evidence evidence = new Evidence(battery.type().ratedCapacityAh());
        evidence.add(Arrays.stream(rows.timesMicros()).asDoubleStream().toArray(), field -> rows.numbers(field.key()));
        return evidence;
    }

    private Samples latestRows(Habits.Assumption open) {
        Samples rows = history.before(battery, Long.MAX_VALUE);
        for (int blocks = 1;
                blocks < BLOCKS_SEARCHED
                        && !rows.isEmpty()
                        && rows.size() < ROWS_JUDGED
                        && rows.firstMicros() > open.afterMicros();
                blocks++) {
            Samples earlier = history.before(battery, rows.firstMicros());
            if (earlier.isEmpty()) {
                break;
            }
            rows = Samples.concat(List.of(earlier, rows));
        }
        return rows.slice(Math.max(rows.countUntil(open.afterMicros()), rows.size() - ROWS_JUDGED), rows.size());
    }

    /** A time after which no stored row has a current. */
    private long lastStoredCurrentMicros() {
        long before = Long.MAX_VALUE;
        for (int blocks = 0; blocks < BLOCKS_SEARCHED; blocks++) {
            Samples rows = history.before(battery, before);
            if (rows.isEmpty()) {
                return Long.MIN_VALUE;
            }
            double[] current = rows.numbers(Channel.CURRENT_A);
            for (int row = rows.size() - 1; row >= 0; row--) {
                if (!Double.isNaN(current[row])) {
                    return rows.timesMicros()[row];
                }
            }
            before = rows.firstMicros();
        }
        return before - 1;
    }
}
