package dev.packsight.ingest.receipt;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.history.WriteOutcome;
import dev.packsight.history.checkups.Inventory;
import dev.packsight.platform.Problem;
import dev.packsight.platform.Warning;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Gathers a receipt while an upload is read. Its size is bounded, however much is wrong. */
public final class Notes {
    private static final int WARNINGS_PER_CODE = 5;
    private static final int MAX_ENTRIES = 5000;
    private static final int QUOTED_CHARACTERS = 120;
    private static final int HEADERS_NAMED = 60;

    private record Change(String code, @Nullable String column) {}

    private final Set<String> formats = new LinkedHashSet<>();
    private final Set<String> containers = new LinkedHashSet<>();
    private Set<ColumnReading> columns = new LinkedHashSet<>();
    private final Map<Change, Correction> corrections = new LinkedHashMap<>();
    private final Map<String, Set<String>> warnings = new LinkedHashMap<>();
    private final Map<String, BatteryCount> batteries = new TreeMap<>();
    private List<String> headers = List.of();
    private List<Answerable> answers = List.of();
    private long unreadRows;
    private long misdatedRows;
    private long overwritten;
    private @Nullable Instant first;
    private @Nullable Instant last;

    /** A user's text for a message: in quotes, and not too long. */
    public static String quote(String text) {
        String printable = text.length() > QUOTED_CHARACTERS ? text.substring(0, QUOTED_CHARACTERS) + "..." : text;
        return "'" + printable.replaceAll("[\\p{Cc}\\p{Cs}]", " ") + "'";
    }

    public static String quoteAll(List<String> texts) {
        String named = texts.stream().limit(HEADERS_NAMED).map(Notes::quote).collect(Collectors.joining(", "));
        return texts.size() > HEADERS_NAMED ? named + " and " + (texts.size() - HEADERS_NAMED) + " more" : named;
    }

    public void format(String layout) {
        formats.add(layout);
    }

    public void container(String kind) {
        containers.add(kind);
    }

    public void sawHeaders(List<String> seen) {
        headers = seen;
    }

    /** For a refusal: a sentence with the latest table's headers and a space after it, or nothing. */
    public String headersSeen() {
        return headers.isEmpty() ? "" : "The headers seen are " + quoteAll(headers) + ". ";
    }

    public void column(ColumnReading reading) {
        if (columns.size() < MAX_ENTRIES) {
            columns.add(reading);
        }
    }

    /** Says that columns were read otherwise than their headers first suggested, and takes back their conversions. */
    @API(status = INTERNAL)
    public void reread(List<ColumnReading> readings) {
        Map<String, ColumnReading> byHeader = new HashMap<>();
        for (ColumnReading reading : readings) {
            byHeader.put(reading.header(), reading);
            corrections.remove(new Change("unit", reading.header()));
        }
        columns = columns.stream()
                .map(each -> byHeader.getOrDefault(each.header(), each))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** Takes back the warnings of an assumption that has since been settled. */
    @API(status = INTERNAL)
    public void settled(String code) {
        warnings.remove(code);
    }

    /** Changes of one kind to one column add up, under the first message. */
    public void correct(String code, @Nullable String column, long rows, String message) {
        if (rows > 0 && corrections.size() < MAX_ENTRIES) {
            corrections.merge(
                    new Change(code, column),
                    new Correction(code, column, rows, message),
                    (earlier, more) -> new Correction(code, column, earlier.rows() + rows, earlier.message()));
        }
    }

    public void warn(String code, String message) {
        Set<String> messages = warnings.computeIfAbsent(code, absent -> new LinkedHashSet<>());
        if (messages.size() < WARNINGS_PER_CODE) {
            messages.add(message);
        }
    }

    /** Counts a row that does not reach history. */
    public void reject(Supplier<String> reason) {
        if (unreadRows++ < WARNINGS_PER_CODE) {
            warn("row-rejected", reason.get());
        }
    }

    /** Counts rows that were read, but whose time cannot be true. */
    @API(status = INTERNAL)
    public void misdated(long rows) {
        misdatedRows += rows;
    }

    /** Notes the time of a row that was read, if it has one. */
    @API(status = INTERNAL)
    public void covers(@Nullable Instant time) {
        if (time != null) {
            first = first == null || time.isBefore(first) ? time : first;
            last = last == null || time.isAfter(last) ? time : last;
        }
    }

    public void written(String battery, boolean created, WriteOutcome outcome) {
        overwritten += outcome.overwritten();
        BatteryCount before = batteries.getOrDefault(battery, new BatteryCount(battery, created, 0, 0, 0));
        batteries.put(
                battery,
                new BatteryCount(
                        battery,
                        before.created(),
                        before.stored() + outcome.stored(),
                        before.duplicates() + outcome.duplicates(),
                        before.rejected() + outcome.rejected()));
        outcome.setAside()
                .forEach(
                        (channel, values) -> correct(
                                "glitch",
                                channel,
                                values,
                                "Values that their neighbours show to be false are treated as missing. They stay stored: read them with raw=true."));
        for (String contradiction : outcome.contradictions()) {
            warn("contradiction", "Battery " + quote(battery) + ": " + contradiction);
        }
    }

    /** Notes what the batteries have, once all is written. */
    @API(status = INTERNAL)
    public void holdings(List<Inventory.Holdings> all) {
        answers = Answerable.of(all);
    }

    /** The receipt, or a refusal if no row could be read: then the file is not what it was taken for. */
    public Receipt receipt(boolean dryRun) {
        long stored = total(BatteryCount::stored);
        long duplicates = total(BatteryCount::duplicates);
        long contradicted = total(BatteryCount::rejected) + misdatedRows;
        long received = stored + duplicates + contradicted + unreadRows;
        if (unreadRows == received && received > 0) {
            throw Problem.badRequest("No row can be read. "
                    + warnings.getOrDefault("row-rejected", Set.of(""))
                            .iterator()
                            .next() + " " + headersSeen().strip());
        }
        List<Warning> all = new ArrayList<>();
        warnings.forEach((code, messages) -> messages.forEach(message -> all.add(new Warning(code, message))));
        return new Receipt(
                received,
                stored,
                duplicates,
                contradicted + unreadRows,
                dryRun,
                String.join(", ", formats),
                List.copyOf(containers),
                List.copyOf(columns),
                List.copyOf(corrections.values()),
                all,
                List.copyOf(batteries.values()),
                first,
                last,
                overwritten,
                answers);
    }

    private long total(ToLongFunction<BatteryCount> count) {
        return batteries.values().stream().mapToLong(count).sum();
    }
}
