package dev.packsight.history.samples;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.catalog.Battery;
import dev.packsight.history.WriteOutcome;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import org.apiguardian.api.API;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** Reads and writes a battery's samples. Writers hold {@link Catalog#lock} on the battery. */
@Service
public class SampleHistory {

    private static final int BLOCKS_PER_QUERY = 16;

    /** A channel's value at an instant. */
    public record Reading(Instant time, double value) {}

    private final SampleBlocks blocks;
    private final ApplicationEventPublisher events;

    SampleHistory(SampleBlocks blocks, ApplicationEventPublisher events) {
        this.blocks = blocks;
        this.events = events;
    }

    /** From the first sample to the last. */
    public Optional<Span> span(Battery battery) {
        return blocks.span(battery);
    }

    /** The readings of a stretch that fits in memory, such as a segment: without glitches, and with held values. */
    public Samples read(Battery battery, Span span) {
        return Readings.of(readRaw(battery, span), battery.type());
    }

    /** The same as it was stored. */
    @API(status = INTERNAL)
    public Samples readRaw(Battery battery, Span span) {
        List<Samples> parts = new ArrayList<>();
        scan(battery, span).forEach(parts::add);
        return Samples.concat(parts);
    }

    /** A reader for one task that reads many stretches in turn. */
    public NearbySamples nearby(Battery battery) {
        return new NearbySamples(blocks, battery);
    }

    /** The stored samples of any stretch, in order, as tables of a few thousand rows that are fetched when needed. */
    public Iterable<Samples> scan(Battery battery, Span span) {
        return () -> new Scan(battery, span);
    }

    /** As {@link #scan}, without the values that are set aside as glitches. */
    Iterable<Samples> scanCleaned(Battery battery, Span span) {
        long fromMicros = new RowsBefore(micros -> before(battery, micros)).glitchContextMicros(span.fromMicros());
        Iterable<Samples> context = scan(battery, new Span(fromMicros, Span.ALL.toMicros()));
        return () -> Windows.cleaned(context, battery.type(), span).iterator();
    }

    /** The samples just before a time: up to a few thousand, and none only if there are none. */
    public Samples before(Battery battery, long micros) {
        return blocks.before(battery, micros)
                .map(block -> block.slice(0, block.countBefore(micros)))
                .orElse(Samples.EMPTY);
    }

    /** A reader for what is derived, with nothing in memory. */
    public RecentSamples recent(Battery battery) {
        return new RecentSamples(this, blocks, battery);
    }

    /**
     * The latest value of each of these channels in the five weeks up to the last sample. A glitch is no such value, and
     * neither is a sample dated in the future.
     */
    public Map<Channel, Reading> latest(Battery battery, Channel... channels) {
        return new LatestValues(this, blocks, battery).of(List.of(channels));
    }

    /**
     * Merges an upload into the history, and brings all that is derived up to date.
     *
     * @param chunks the upload in the order of time, with no instant split between two chunks
     */
    @Transactional(propagation = Propagation.MANDATORY)
    public WriteOutcome write(Battery battery, Iterable<Samples> chunks, boolean overwrite) {
        RecentSamples recent = recent(battery);
        EndWrite end = new EndWrite(blocks, battery, recent);
        WriteOutcome.Counter counter = new WriteOutcome.Counter();
        Span changed = null;
        long previous = Long.MIN_VALUE;
        for (Samples chunk : chunks) {
            if (chunk.isEmpty()) {
                continue;
            }
            if (chunk.firstMicros() <= previous || !chunk.isSortedByTime()) {
                throw new IllegalArgumentException("Chunks must be in the order of time, and keep an instant whole");
            }
            BlockWrite.checkInstants(chunk.timesMicros());
            previous = chunk.lastMicros();
            int inTail = chunk.countBefore(end.fromMicros());
            int appended = chunk.countUntil(end.storedUntilMicros());
            // Apart, so that a batch that repeats the last rows before its new ones still counts as an append.
            for (Samples part : List.of(
                    chunk.slice(0, inTail), chunk.slice(inTail, appended), chunk.slice(appended, chunk.size()))) {
                if (!part.isEmpty() && writePart(battery, part, end, overwrite, counter)) {
                    changed = new Span(changed == null ? part.firstMicros() : changed.fromMicros(), part.lastMicros());
                }
            }
        }
        end.finish();
        if (changed != null) {
            publish(battery, changed, changed.fromMicros() > end.storedUntilMicros(), recent);
        }
        recent.forget();
        return counter.outcome().withSetAside(recent.setAside());
    }

    /** Brings all that is derived up to this release. The samples stay as they are. */
    @API(status = INTERNAL)
    @Transactional(propagation = Propagation.MANDATORY)
    public void deriveAgain(Battery battery) {
        span(battery).ifPresent(span -> blocks.noteChannels(battery, span.toMicros() - LatestValues.SEARCHED_MICROS));
        events.publishEvent(new SamplesChanged(battery, Span.ALL, false, recent(battery)));
    }

    private void publish(Battery battery, Span changed, boolean appended, RecentSamples recent) {
        recent.changed(changed, appended);
        events.publishEvent(new SamplesChanged(battery, changed, appended, recent));
    }

    private boolean writePart(
            Battery battery, Samples part, EndWrite end, boolean overwrite, WriteOutcome.Counter counter) {
        return part.firstMicros() < end.fromMicros()
                ? new BlockWrite(blocks, battery).write(part, overwrite, counter)
                : end.write(part, overwrite, counter);
    }

    /** Deletes a stretch with all that was derived from it. */
    @Transactional(propagation = Propagation.MANDATORY)
    void delete(Battery battery, Span span) {
        List<Long> gone = new ArrayList<>();
        List<SampleBlocks.Packed> kept = new ArrayList<>();
        long deleted = 0;
        for (SampleBlocks.Header header : blocks.headers(battery, span.fromMicros(), span.toMicros(), 1)) {
            if (header.lastMicros() < span.fromMicros()) {
                continue;
            }
            gone.add(header.firstMicros());
            deleted += header.rows();
            if (header.firstMicros() < span.fromMicros() || header.lastMicros() > span.toMicros()) {
                Samples block = blocks.load(battery, header);
                Samples rest = Samples.concat(List.of(
                        block.slice(0, block.countBefore(span.fromMicros())),
                        block.slice(block.countUntil(span.toMicros()), block.size())));
                kept.add(SampleBlocks.Packed.of(rest));
                deleted -= rest.size();
            }
        }
        if (deleted > 0) {
            blocks.closeTail(battery);
            blocks.delete(battery, gone);
            blocks.put(battery, kept);
            publish(battery, span, false, recent(battery));
        }
    }

    /** Goes on by time, not by block, so blocks may be joined between two queries. */
    private final class Scan implements Iterator<Samples> {

        private final Battery battery;
        private final long toMicros;
        private final Deque<byte[]> fetched = new ArrayDeque<>();
        private long fromMicros;
        private boolean fetchedAll;
        private Samples next = Samples.EMPTY;

        Scan(Battery battery, Span span) {
            this.battery = battery;
            this.fromMicros = span.fromMicros();
            this.toMicros = span.toMicros();
        }

        @Override
        public boolean hasNext() {
            while (next.isEmpty() && fetch()) {
                Samples block = BlockCodec.decode(fetched.remove());
                next = block.between(fromMicros, toMicros);
                fromMicros = block.lastMicros() + 1;
            }
            return !next.isEmpty();
        }

        @Override
        public Samples next() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            Samples result = next;
            next = Samples.EMPTY;
            return result;
        }

        private boolean fetch() {
            if (fetched.isEmpty() && !fetchedAll) {
                fetched.addAll(blocks.forward(battery, fromMicros, toMicros, BLOCKS_PER_QUERY));
                fetchedAll = fetched.size() < BLOCKS_PER_QUERY;
            }
            return !fetched.isEmpty();
        }
    }
}
