package dev.packsight.ingest;

import dev.packsight.access.Audit;
import dev.packsight.access.AuditAction;
import dev.packsight.access.Caller;
import dev.packsight.catalog.Battery;
import dev.packsight.catalog.BatteryType;
import dev.packsight.catalog.Catalog;
import dev.packsight.history.WriteOutcome;
import dev.packsight.history.checkups.CheckupHistory;
import dev.packsight.history.checkups.Inventory;
import dev.packsight.history.checkups.Reading;
import dev.packsight.history.cycles.CycleHistory;
import dev.packsight.history.cycles.UploadedCycle;
import dev.packsight.history.sessions.SessionHistory;
import dev.packsight.ingest.files.Containers;
import dev.packsight.ingest.files.Source;
import dev.packsight.ingest.layouts.Content;
import dev.packsight.ingest.receipt.Notes;
import dev.packsight.ingest.receipt.Receipt;
import dev.packsight.ingest.request.UploadOptions;
import dev.packsight.ingest.samples.SampleUploads;
import dev.packsight.ingest.sessions.SessionUnits;
import dev.packsight.ingest.summaries.CheckupTable;
import dev.packsight.ingest.summaries.CycleCurves;
import dev.packsight.ingest.summaries.CycleTable;
import dev.packsight.ingest.tables.Spool;
import dev.packsight.limits.Gate;
import dev.packsight.platform.Identifiers;
import dev.packsight.platform.Problem;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;

/** Takes an upload from its request to its receipt: first all is read, then all is written in one transaction. */
@Service
class Uploads {
    /** Before reading more than this, it is worth a query to see that the battery exists. */
    private static final long SMALL_BYTES = 1 << 16;

    private final UploadRoom room;
    private final Catalog catalog;
    private final SampleUploads samples;
    private final CycleHistory cycles;
    private final CheckupHistory checkups;
    private final SessionHistory sessions;
    private final Inventory inventory;
    private final Audit audit;
    private final TransactionTemplate transactions;

    Uploads(
            UploadRoom room,
            Catalog catalog,
            SampleUploads samples,
            CycleHistory cycles,
            CheckupHistory checkups,
            SessionHistory sessions,
            Inventory inventory,
            Audit audit,
            TransactionTemplate transactions) {
        this.sessions = sessions;
        this.inventory = inventory;
        this.audit = audit;
        this.room = room;
        this.catalog = catalog;
        this.samples = samples;
        this.cycles = cycles;
        this.checkups = checkups;
        this.transactions = transactions;
    }

    /** The battery is the one that the route names, if it names one. */
    Receipt upload(Caller caller, @Nullable String battery, Content content, HttpServletRequest http)
            throws IOException {
        if (battery != null && (http.getContentLengthLong() < 0 || http.getContentLengthLong() > SMALL_BYTES)) {
            catalog.battery(caller.fleet(), battery);
        }
        try (UploadRoom.Place place = room.enter(caller.fleet());
                UploadRequest request = new UploadRequest(http)) {
            if (!request.isMultipart()) {
                // A wrong parameter is refused before the file is taken.
                type(caller, battery, content, request.options());
            }
            request.receive(
                    place,
                    (beginning, bytes) -> rehearse(place, battery, content, request.options(), beginning, bytes));
            Gate.Pass turn = place.turnFor(request.files(), content);
            try (turn) {
                return store(caller, battery, content, request);
            }
        }
    }

    private static void rehearse(
            UploadRoom.Place place,
            @Nullable String battery,
            Content content,
            UploadOptions options,
            Source beginning,
            long bytes) {
        Gate.Pass turn = place.turnFor(List.of(beginning), content);
        try (turn;
                Spool spool = new Spool()) {
            Notes notes = new Notes();
            new Containers(new Intake(content, battery, options, spool, notes), notes, options, bytes)
                    .read("", beginning);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The type of the batteries to create, if the upload names one. */
    private @Nullable BatteryType type(
            Caller caller, @Nullable String battery, Content content, UploadOptions options) {
        if (battery != null && options.type() != null) {
            throw Problem.badRequest("type creates batteries only on /v1/" + content.route()
                    + ". Remove it, and create this battery with PUT /v1/batteries/" + battery + ".");
        }
        return options.type() == null ? null : catalog.type(caller.fleet(), options.type());
    }

    private Receipt store(Caller caller, @Nullable String battery, Content content, UploadRequest request)
            throws IOException {
        try (Spool spool = new Spool()) {
            UploadOptions options = request.options();
            BatteryType type = type(caller, battery, content, options);
            Notes notes = new Notes();
            Intake intake = new Intake(content, battery, options, spool, notes);
            try {
                request.readInto(intake, notes);
            } catch (Problem refusal) {
                // That there is no such battery comes before what is wrong with its file.
                Optional.ofNullable(battery).ifPresent(id -> catalog.battery(caller.fleet(), id));
                throw refusal;
            }
            if (battery != null && intake.parts().isEmpty()) {
                catalog.battery(caller.fleet(), battery);
            }
            intake.parts().keySet().forEach(caller::checkBattery);
            return Objects.requireNonNull(transactions.execute(transaction -> {
                intake.parts().forEach((id, parts) -> {
                    boolean created = battery == null && create(caller.fleet(), id, type);
                    Battery locked = catalog.lock(caller.fleet(), id);
                    long overwritten = 0;
                    for (Intake.Part part : parts) {
                        WriteOutcome outcome = write(locked, part, spool, options, notes);
                        notes.written(id, created, outcome);
                        overwritten += outcome.overwritten();
                    }
                    if (overwritten > 0) {
                        audit.record(
                                caller.fleet(),
                                AuditAction.DATA_OVERWRITTEN,
                                id,
                                overwritten + " of its " + content.route());
                    }
                });
                notes.holdings(inventory.of(caller.fleet(), intake.parts().keySet()));
                if (options.dryRun()) {
                    transaction.setRollbackOnly();
                }
                return notes.receipt(options.dryRun());
            }));
        }
    }

    private boolean create(String fleet, String id, @Nullable BatteryType type) {
        Identifiers.check("battery id", id);
        if (type == null && catalog.findBattery(fleet, id).isEmpty()) {
            throw Problem.unprocessable(
                    "There is no battery " + Notes.quote(id) + ". Add ?type=<a battery type> to create"
                            + " the unknown ones, or create it with PUT /v1/batteries/" + id + ". Nothing was stored.");
        }
        return type != null && catalog.createIfAbsent(type, id);
    }

    private WriteOutcome write(Battery battery, Intake.Part part, Spool spool, UploadOptions options, Notes notes) {
        if (part instanceof Intake.Cycles given) {
            return writeCycles(
                    battery, new CycleCurves(battery.type(), options, notes).correct(given.cycles()), options, notes);
        }
        if (part instanceof Intake.Sessions given) {
            return sessions.write(
                    battery, SessionUnits.sessions(battery.type(), given.rows(), options, notes), options.overwrite());
        }
        Intake.Rows rows = (Intake.Rows) part;
        return switch (rows.table().columns().content()) {
            case SAMPLES -> samples.write(battery, rows.table(), rows.blocks(), spool, options, notes);
            case CYCLES ->
                writeCycles(
                        battery,
                        CycleTable.cycles(battery.type(), rows.table(), rows.blocks(), options, notes),
                        options,
                        notes);
            case SESSIONS -> throw new IllegalStateException("Sessions are not scanned as rows");
            case CHECKUPS -> {
                List<Reading> readings =
                        CheckupTable.readings(battery.type(), rows.table(), rows.blocks(), options, notes);
                readings.forEach(reading -> notes.covers(reading.position().time()));
                yield checkups.write(battery, readings, options.overwrite());
            }
        };
    }

    private WriteOutcome writeCycles(Battery battery, List<UploadedCycle> given, UploadOptions options, Notes notes) {
        given.forEach(cycle -> notes.covers(cycle.figures().start()));
        return cycles.write(battery, given, options.overwrite());
    }
}
