package dev.packsight.ingest.samples;

import dev.packsight.catalog.Battery;
import dev.packsight.history.WriteOutcome;
import dev.packsight.history.cycles.CycleHistory;
import dev.packsight.history.samples.SampleHistory;
import dev.packsight.history.samples.Samples;
import dev.packsight.history.samples.Span;
import dev.packsight.ingest.layouts.Field;
import dev.packsight.ingest.receipt.Notes;
import dev.packsight.ingest.request.UploadOptions;
import dev.packsight.ingest.tables.Block;
import dev.packsight.ingest.tables.ScannedTable;
import dev.packsight.ingest.tables.Spool;
import dev.packsight.ingest.times.Tick;
import dev.packsight.platform.Instants;
import dev.packsight.platform.Problem;
import java.util.Iterator;
import java.util.List;
import org.springframework.stereotype.Service;

/** Writes a table's samples of one battery. */
@Service
public class SampleUploads {
    private final SampleHistory history;
    private final CycleHistory cycles;
    private final Placements placements;
    private final Habits habits;
    private final MisdatedSamples misdated;

    SampleUploads(
            SampleHistory history,
            CycleHistory cycles,
            Placements placements,
            Habits habits,
            MisdatedSamples misdated) {
        this.misdated = misdated;
        this.history = history;
        this.cycles = cycles;
        this.placements = placements;
        this.habits = habits;
    }

    /** The caller holds the battery's lock. */
    public WriteOutcome write(
            Battery battery, ScannedTable table, List<Block> rows, Spool spool, UploadOptions options, Notes notes) {
        if (!table.timeline().hasClock() && !table.timeline().hasElapsed()) {
            throw Problem.badRequest("No row has a time. " + notes.headersSeen()
                    + "Name the column of times with column.time=<header>.");
        }
        Recording.AsWritten written = Recording.of(table, rows, spool, notes);
        FalseClocks.Parts parts = table.timeline().hasClock() && !options.trustClock()
                ? new FalseClocks(() -> history.span(battery), Instants.now(), spool, notes).part(written)
                : new FalseClocks.Parts(written.sorted(spool), written.rows().none());
        WriteOutcome outcome = parts.dated().isEmpty()
                ? new WriteOutcome.Counter().outcome()
                : writeDated(battery, parts.dated(), spool, options, notes);
        if (!parts.misdated().isEmpty()) {
            Interpretation reading = interpret(battery, parts.misdated(), habits.of(battery), options, new Notes());
            misdated.add(battery, parts.misdated(), reading.chunks(reading.recording(), 0, new Notes()), notes);
        }
        return outcome;
    }

    private WriteOutcome writeDated(Battery battery, Recording rows, Spool spool, UploadOptions options, Notes notes) {
        Habits.Habit known = habits.of(battery);
        Interpretation reading = interpret(
                battery,
                rows.table().source().isLongForm() ? SameInstants.join(rows, spool) : rows,
                known,
                options,
                notes);
        Recording recording = reading.recording();
        long origin = recording.table().timeline().hasClock() ? 0 : place(battery, recording, reading, options, notes);
        Span span = recording.span(origin);
        AssumedSign sign = new AssumedSign(battery, history, notes);
        Habits.Habit habit = sign.beforeWrite(known, reading, span);
        Recording placed = afterStoredRows(battery, recording, reading, spool, notes);
        WriteOutcome outcome = history.write(battery, () -> reading.chunks(placed, origin, notes), options.overwrite());
        if (outcome.stored() > 0 && reading.mayShowSign()) {
            habit = sign.afterWrite(habit);
        }
        // An export that comes back says nothing of the logger.
        if ((outcome.stored() > 0 || sign.hasReversed()) && !habit.equals(known)) {
            habits.put(battery, habit);
        }
        notes.covers(span.from());
        notes.covers(placed.span(origin).to());
        warnOfUnused(battery, recording.table(), span, options, notes);
        return outcome;
    }

    private Interpretation interpret(
            Battery battery, Recording rows, Habits.Habit habit, UploadOptions options, Notes notes) {
        Rereading checked = new Rereading(rows, habit.units(), notes);
        new ColumnCheck(battery.type(), checked, notes).run();
        return new Interpretation(
                battery, checked.recording(), habit.withUnits(checked.knownUnits()), history, options, notes);
    }

    private void warnOfUnused(Battery battery, ScannedTable table, Span span, UploadOptions options, Notes notes) {
        if (table.has(Field.CYCLE)) {
            cycles.numberingNotes(battery, span).forEach(note -> notes.warn(note.code(), note.message()));
        } else if (options.cycleOffset() != 0) {
            notes.warn("cycle-offset-unused", "cycleOffset was not used, since no column has cycle numbers.");
        }
        if (table.slots().keySet().stream().noneMatch(Field::isReading)
                && !table.kept().isEmpty()) {
            notes.warn(
                    "no-channel",
                    "No column is a known reading. If one should be, name it with column.<channel>=<header>.");
        }
    }

    private Recording afterStoredRows(
            Battery battery, Recording recording, Interpretation reading, Spool spool, Notes notes) {
        Tick tick = recording.firstTick();
        if (tick == null || tick.micros() != recording.firstMicros()) {
            return recording;
        }
        // The tick may reach into a second block.
        Iterator<Samples> tables = history.scan(battery, new Span(tick.micros(), tick.nextMicros()))
                .iterator();
        Samples stored = tables.hasNext() ? tables.next() : Samples.EMPTY;
        stored = tables.hasNext() ? Samples.concat(List.of(stored, tables.next())) : stored;
        if (stored.isEmpty() || tables.hasNext()) {
            return recording;
        }
        Samples first = reading.rowsFrom(tick.micros());
        long delayMicros = CutTick.delayMicros(tick, stored, first);
        notes.correct(
                "cut-tick",
                recording.table().timeline().header(),
                delayMicros > 0 ? first.countBefore(tick.nextMicros()) : 0,
                "The file begins within a tick of the clock whose first rows are stored. Its rows of that tick were placed later, to go on from those.");
        return delayMicros == 0 ? recording : recording.delayed(tick, delayMicros, spool);
    }

    private long place(
            Battery battery, Recording recording, Interpretation reading, UploadOptions options, Notes notes) {
        long first = recording.firstMicros();
        Placements.Piece piece = new Placements.Piece(
                first, recording.lastMicros(), Likeness.fingerprint(reading.rowsFrom(first)), reading::rowsFrom);
        long origin = recording
                .table()
                .startMicros()
                .orElseGet(() -> placements.origin(battery, piece, options.overwrite(), notes));
        placements.remember(battery, origin, piece);
        return origin;
    }
}
