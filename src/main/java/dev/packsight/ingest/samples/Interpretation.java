package dev.packsight.ingest.samples;

import dev.packsight.catalog.Battery;
import dev.packsight.history.samples.SampleHistory;
import dev.packsight.history.samples.Samples;
import dev.packsight.history.samples.Span;
import dev.packsight.ingest.layouts.Field;
import dev.packsight.ingest.receipt.Notes;
import dev.packsight.ingest.request.CurrentSign;
import dev.packsight.ingest.request.UploadOptions;
import dev.packsight.ingest.tables.Block;
import dev.packsight.ingest.tables.ScannedTable;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Decides, from a whole recording and from what is known of its battery, how its values are to be corrected. */
final class Interpretation {
    private static final int ROWS_COMPARED = 4096;

    private final Battery battery;
    private final Recording recording;
    private final ScannedTable table;
    private final SampleHistory history;
    private final UploadOptions options;
    private final Notes notes;
    private final Map<Field, Magnitudes> sizes = new EnumMap<>(Field.class);
    private final Plausibility plausibility;
    private Habits.Habit habit;
    private @Nullable String whyFlipped;
    private boolean lacksSign;
    private AssumedSign.Basis signBasis = AssumedSign.Basis.NONE;
    private @Nullable Samples firstChunk;

    Interpretation(
            Battery battery,
            Recording recording,
            Habits.Habit habit,
            SampleHistory history,
            UploadOptions options,
            Notes notes) {
        this.battery = battery;
        this.recording = recording;
        table = recording.table();
        this.habit = habit;
        this.history = history;
        this.options = options;
        this.notes = notes;
        plausibility = new Plausibility(battery.type(), this::sizes, table.columns()::header, notes);
        judgeSoc();
        Evidence evidence = gatherEvidence();
        new CounterScale(battery.type().ratedCapacityAh(), recording, this::sizes).judge(evidence, plausibility, notes);
        if (!table.has(Field.VOLTAGE) && sizes(Field.POWER).size() > 0) {
            warnOfPowerAlone();
        }
        if (table.has(Field.CURRENT)
                || table.has(Field.POWER)
                || table.columns().layout().measuredAtCharger()) {
            signBasis = judgeUnsigned(evidence) ? AssumedSign.Basis.KNOWN : judgeSign(evidence);
        }
        firstChunk = null;
    }

    /** The battery's habit, with what this recording has added. */
    Habits.Habit habit() {
        return habit;
    }

    Recording recording() {
        return recording;
    }

    AssumedSign.Basis signBasis() {
        return signBasis;
    }

    /** The header of the column that the current comes from. */
    String currentHeader() {
        return table.columns().header(table.has(Field.CURRENT) ? Field.CURRENT : Field.POWER);
    }

    /** Whether it may add to what the battery's other batches show of an assumed sign. */
    boolean mayShowSign() {
        return signBasis == AssumedSign.Basis.ASSUMED
                ? sizes(table.has(Field.CURRENT) ? Field.CURRENT : Field.POWER).size() > 0
                : signBasis == AssumedSign.Basis.NONE && table.has(Field.SOC);
    }

    /** The corrected samples of the recording as it was placed, whose corrections are noted as they are taken. */
    Iterator<Samples> chunks(Recording placed, long originMicros, Notes noted) {
        Channels channels = corrected(placed, noted);
        if (placed.oneCounter().isPresent()) {
            channels.goOnFrom(new StoredCounters(history, battery, placed, originMicros, options.overwrite()));
        }
        return channels.chunks(originMicros);
    }

    /** The first rows from a time of the recording's own on, but for counters that depend on where it begins. */
    Samples rowsFrom(long micros) {
        Samples chunk = firstChunk;
        if (chunk == null || chunk.isEmpty() || chunk.lastMicros() < micros) {
            Iterator<Samples> chunks = corrected(recording, new Notes()).chunks(0);
            chunk = chunks.next();
            firstChunk = chunk;
            while ((chunk.isEmpty() || chunk.lastMicros() < micros) && chunks.hasNext()) {
                chunk = chunks.next();
            }
        }
        int from = chunk.countBefore(micros);
        Samples rows = chunk.slice(from, Math.min(chunk.size(), from + ROWS_COMPARED));
        if (recording.oneCounter().isEmpty()) {
            return rows;
        }
        double[] missing = new double[rows.size()];
        Arrays.fill(missing, Double.NaN);
        return rows.with(Field.CHARGE_COUNTER.key(), missing).with(Field.DISCHARGE_COUNTER.key(), missing);
    }

    private Channels corrected(Recording rows, Notes noted) {
        Channels channels = new Channels(rows, plausibility, whyFlipped, options, noted);
        if (lacksSign) {
            channels.signByState();
        }
        return channels;
    }

    private Magnitudes sizes(Field field) {
        return sizes.computeIfAbsent(field, absent -> {
            Magnitudes found = new Magnitudes();
            if (table.has(field)) {
                recording.blocks().forEach(block -> found.add(table.column(block, field)));
            }
            return found;
        });
    }

    private void judgeSoc() {
        if (table.columns()
                .find(Field.SOC)
                .filter(column -> column.unit().converts())
                .isPresent()) {
            return;
        }
        SocScale scale = new SocScale(battery, recording, history, sizes(Field.SOC), habit.socAsFraction());
        habit = habit.withSocAsFraction(scale.judge(plausibility, notes));
    }

    private Evidence gatherEvidence() {
        Evidence evidence = new Evidence(battery.type().ratedCapacityAh());
        Channels channels = new Channels(recording, plausibility, null, options, new Notes());
        for (Block block : table.has(Field.CURRENT) || table.has(Field.POWER) ? recording.blocks() : List.<Block>of()) {
            Map<Field, double[]> readings = channels.readings(block, Evidence.SOURCES::contains);
            evidence.add(
                    recording.micros(block),
                    field -> readings.computeIfAbsent(field, absent -> table.column(block, field)));
        }
        return evidence;
    }

    /** Says whether the current has no sign, and other columns give it one. */
    private boolean judgeUnsigned(Evidence evidence) {
        if (!table.has(Field.CURRENT) || !evidence.flowsBothWays() || !recording.hasUnsignedCurrent()) {
            return false;
        }
        lacksSign =
                table.has(Field.CHARGING) || (table.has(Field.CHARGE_COUNTER) && table.has(Field.DISCHARGE_COUNTER));
        if (!lacksSign) {
            notes.warn(
                    "current-unsigned",
                    "The current is never negative, though the battery both fills and empties, so one of the two is read as the other. Send it with its sign, or with a column called charging, and overwrite=true.");
        }
        return lacksSign;
    }

    private AssumedSign.Basis judgeSign(Evidence evidence) {
        CurrentSign stated = options.currentSign() != null
                ? options.currentSign()
                : table.columns().layout().currentSign();
        if (stated != null) {
            followStatedSign(stated, evidence);
            return options.currentSign() != null ? AssumedSign.Basis.SHOWN : AssumedSign.Basis.KNOWN;
        }
        // The API's own name promises the API's sign, so it takes more to overturn.
        boolean ownName =
                table.columns().header(Field.CURRENT).equalsIgnoreCase(Field.CURRENT.key()) && table.has(Field.CURRENT);
        boolean isSettled = habit.dischargePositive() != null && habit.assumption() == null;
        boolean goesOn =
                habit.assumption() != null && habit.assumption().header().equals(currentHeader());
        Evidence.Finding found = (ownName || goesOn || habit.dischargePositive() != null
                        ? evidence.strong()
                        : evidence.fair())
                .orElse(null);
        if (found != null) {
            flipIf(found.sign() == CurrentSign.DISCHARGE_POSITIVE, "to judge by " + found.because());
            habit = habit.withSign(found.sign() == CurrentSign.DISCHARGE_POSITIVE);
        } else if (habit.dischargePositive() != null) {
            flipIf(habit.dischargePositive(), "as in this battery's earlier uploads");
        } else if (!ownName && (table.has(Field.POWER) || sizes(Field.CURRENT).size() > 0)) {
            notes.warn(
                    "sign-assumed",
                    "Nothing in the data shows the sign of the current, so positive was taken to"
                            + " charge. If later data shows otherwise, what is stored will be corrected. To settle it now, send currentSign.");
        } else {
            evidence.fair().ifPresent(doubt -> warnIfOther(CurrentSign.CHARGE_POSITIVE, doubt));
        }
        if (whyFlipped != null && ownName && isStoredAsItIs()) {
            whyFlipped = null;
            return AssumedSign.Basis.KNOWN;
        }
        if (evidence.strong().isPresent()) {
            return AssumedSign.Basis.SHOWN;
        }
        return isSettled ? AssumedSign.Basis.KNOWN : AssumedSign.Basis.ASSUMED;
    }

    private void followStatedSign(CurrentSign stated, Evidence evidence) {
        boolean byUser = options.currentSign() != null;
        flipIf(stated == CurrentSign.DISCHARGE_POSITIVE, byUser ? "as currentSign says" : "as always in this format");
        evidence.strong().ifPresent(found -> warnIfOther(stated, found));
        if (byUser) {
            habit = habit.withSign(stated == CurrentSign.DISCHARGE_POSITIVE);
        }
    }

    /** An export of samples that were corrected on their way in must not be corrected again. */
    private boolean isStoredAsItIs() {
        if (!table.timeline().hasClock()) {
            return false;
        }
        Samples given = new Channels(recording, plausibility, null, options, new Notes())
                .samples(recording.blocks().get(0), 0);
        given = given.slice(0, Math.min(given.size(), ROWS_COMPARED));
        Iterator<Samples> stored = history.scan(battery, new Span(given.firstMicros(), given.lastMicros()))
                .iterator();
        return stored.hasNext() && Likeness.sameCurrent(stored.next(), given);
    }

    private void warnOfPowerAlone() {
        notes.warn(
                "power-without-voltage",
                battery.type().nominalVoltageV() == null
                        ? "With power but no voltage there is no current, so no Ah and no energy. Give the battery's type a nominalVoltageV, and send the data again."
                        : "With power but no voltage, the current rests on the type's nominal voltage. Ah and a capacity measured from them are off by as much as the true voltage differs from it.");
    }

    private void flipIf(boolean dischargePositive, String why) {
        whyFlipped = dischargePositive ? why : null;
    }

    private void warnIfOther(CurrentSign taken, Evidence.Finding found) {
        if (found.sign() != taken) {
            notes.warn(
                    "sign-doubtful",
                    "To judge by " + found.because() + ", the current has the other sign than was"
                            + " taken. If so, send the data again with currentSign and overwrite=true.");
        }
    }
}
