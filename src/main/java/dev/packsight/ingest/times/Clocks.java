package dev.packsight.ingest.times;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.ingest.layouts.Field;
import dev.packsight.ingest.layouts.Layout;
import dev.packsight.ingest.receipt.Notes;
import dev.packsight.ingest.request.UploadOptions;
import dev.packsight.platform.Problem;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Chooses among a table's clocks: the most exact one gives the time, and one that knows its zone lends that zone. */
@API(status = INTERNAL)
public final class Clocks {
    /** Every zone's offset is a multiple of this. */
    private static final double QUARTER_HOUR = Stamp.HOUR / 4;

    private static final double LARGEST_OFFSET = 14 * Stamp.HOUR;

    /** A clock in whole minutes lags by up to one, and a phone's may be off by another. */
    private static final double LARGEST_LAG = 120 * Stamp.SECOND;

    private static final double MOST = 0.8;
    private static final double NEARLY_ALL = 0.98;
    private static final double CLEARLY_MORE = 1.2;

    /** What a clock shows over the table. */
    private static final class Survey {
        private final Timeline timeline;
        private final Timeline.Reader reader;
        private long rows;
        private long ticks;
        private boolean hasSeconds;
        private boolean isZoned;
        private double last = Double.NaN;

        Survey(Timeline timeline) {
            this.timeline = timeline;
            reader = timeline.reader();
        }

        double[] add(IntFunction<double[]> block) {
            double[] times = reader.asWritten(block);
            IntPredicate zoned = timeline.zoned(block);
            for (int row = 0; row < times.length; row++) {
                if (Double.isFinite(times[row])) {
                    rows++;
                    ticks += times[row] == last ? 0 : 1;
                    hasSeconds |= times[row] % (60 * Stamp.SECOND) != 0;
                    isZoned = zoned.test(row);
                    last = times[row];
                }
            }
            return times;
        }

        boolean covers(Survey other) {
            return (double) rows >= NEARLY_ALL * (double) other.rows;
        }

        boolean isMoreExactThan(Survey other) {
            return covers(other)
                    && ((hasSeconds && !other.hasSeconds) || (double) ticks > CLEARLY_MORE * (double) other.ticks);
        }
    }

    private final List<IntFunction<double[]>> blocks;
    private final Layout layout;
    private final UploadOptions options;
    private final Notes notes;

    public Clocks(List<IntFunction<double[]>> blocks, Layout layout, UploadOptions options, Notes notes) {
        this.blocks = blocks;
        this.layout = layout;
        this.options = options;
        this.notes = notes;
    }

    /** The columns that give the time: those with the best headers, unless a rival's values are better. */
    public List<TimeColumn> choose(List<TimeColumn> named, List<TimeColumn> rivals) {
        List<TimeColumn> chosen = named;
        for (TimeColumn rival : rivals) {
            Survey other = survey(List.of(rival));
            if (other != null && yields(chosen, rival, other)) {
                chosen = Stream.concat(
                                chosen.stream().filter(column -> column.column().field() == Field.ELAPSED),
                                Stream.of(rival))
                        .toList();
            }
        }
        return chosen;
    }

    private boolean yields(List<TimeColumn> columns, TimeColumn rival, Survey other) {
        Survey own = survey(columns);
        if (own == null) {
            return true;
        }
        Map<Long, Long> offsets = compare(own, other);
        long agreeing = offsets.values().stream().mapToLong(rows -> rows).sum();
        if (agreeing == 0 || (double) agreeing < MOST * (double) Math.min(own.rows, other.rows)) {
            return 2 * own.rows < other.rows;
        }
        Map.Entry<Long, Long> usual = Collections.max(offsets.entrySet(), Map.Entry.comparingByValue());
        boolean isBetter = other.isMoreExactThan(own) || 2 * own.rows < other.rows;
        if (own.isZoned == other.isZoned) {
            return isBetter && usual.getKey() == 0;
        }
        if ((own.isZoned && !isBetter) || (other.isZoned && isBetter) || options.timeZone() != null) {
            return isBetter;
        }
        if ((double) usual.getValue() < NEARLY_ALL * (double) agreeing) {
            // Summer time begins or ends within the table.
            return other.isZoned && other.covers(own);
        }
        ZoneOffset offset = ZoneOffset.ofTotalSeconds(Math.toIntExact(own.isZoned ? -usual.getKey() : usual.getKey()));
        (own.isZoned ? List.of(rival) : columns).forEach(column -> column.lieIn(offset));
        Survey local = own.isZoned ? other : own;
        Survey zoned = own.isZoned ? own : other;
        notes.correct(
                "zone-from-clock",
                local.timeline.header(),
                offset.getTotalSeconds() == 0 ? 0 : local.rows,
                "The times were taken to be at UTC" + offset + ", as " + Notes.quote(zoned.timeline.header())
                        + " shows.");
        return own.isZoned;
    }

    /** For each offset in seconds by which the first clock may lead the second, the number of rows that show it. */
    private Map<Long, Long> compare(Survey first, Survey second) {
        Map<Long, Long> offsets = new HashMap<>();
        for (IntFunction<double[]> block : blocks) {
            double[] times = first.add(block);
            double[] others = second.add(block);
            for (int row = 0; row < times.length; row++) {
                double offset = Math.rint((times[row] - others[row]) / QUARTER_HOUR) * QUARTER_HOUR;
                if (Math.abs(offset) <= LARGEST_OFFSET && Math.abs(times[row] - others[row] - offset) <= LARGEST_LAG) {
                    offsets.merge((long) (offset / Stamp.SECOND), 1L, Long::sum);
                }
            }
        }
        return offsets;
    }

    /** Null if the columns would be refused, or are no clock. */
    private @Nullable Survey survey(List<TimeColumn> columns) {
        try {
            Timeline timeline = new Timeline(columns, layout, options, new Notes());
            return timeline.hasClock() ? new Survey(timeline) : null;
        } catch (Problem refusal) {
            return null;
        }
    }
}
