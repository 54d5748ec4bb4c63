package dev.packsight.history.sessions;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.catalog.Battery;
import dev.packsight.catalog.BatteryChanged;
import dev.packsight.history.WriteOutcome;
import dev.packsight.history.samples.RecentSamples;
import dev.packsight.history.samples.SampleHistory;
import dev.packsight.history.samples.Samples;
import dev.packsight.history.samples.SamplesChanged;
import dev.packsight.history.samples.Span;
import dev.packsight.platform.Instants;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** Reads and writes a battery's charging sessions. Writers hold {@link Catalog#lock} on the battery. */
@API(status = INTERNAL)
@Service
public class SessionHistory {
    private static final long SEARCHED_MICROS = SessionEnds.SEARCHED.toNanos() / 1000;

    /** No session bears on one that starts further from it. */
    private static final long REACH_MICROS = ChargingSession.LONGEST.toNanos() / 1000 + SEARCHED_MICROS;

    private final Sessions sessions;
    private final SampleHistory samples;
    private final ApplicationEventPublisher events;

    SessionHistory(Sessions sessions, SampleHistory samples, ApplicationEventPublisher events) {
        this.sessions = sessions;
        this.samples = samples;
        this.events = events;
    }

    /** The sessions that start in the span, in order. */
    public List<StoredSession> sessions(Battery battery, Span span) {
        return sessions.completed(battery, span);
    }

    /** Merges uploaded sessions in, in their order. */
    @Transactional(propagation = Propagation.MANDATORY)
    public WriteOutcome write(Battery battery, List<ChargingSession> uploaded, boolean overwrite) {
        Span around = widened(
                uploaded.stream()
                        .map(session -> Span.of(session.start(), session.start()))
                        .reduce(Span::union)
                        .orElse(new Span(0, 0)),
                REACH_MICROS);
        SessionMerge merge = new SessionMerge(sessions.given(battery, around, Integer.MAX_VALUE), overwrite);
        uploaded.forEach(merge::add);
        if (merge.outcome().stored() > 0) {
            sessions.delete(battery, around);
            sessions.insert(battery, merge.merged());
            changed(battery, around);
        }
        return merge.outcome();
    }

    void delete(Battery battery, Span span) {
        sessions.delete(battery, span);
        changed(battery, widened(span, REACH_MICROS));
    }

    @EventListener
    void follow(SamplesChanged change) {
        // A late sample may show later ones to be glitches.
        long untilMicros = change.span().toMicros() + (change.appended() ? 1 : 3) * SEARCHED_MICROS;
        sessions.searching(change.battery(), new Span(change.samples().affectedFromMicros(), untilMicros))
                .ifPresent(starts -> findSoc(change.battery(), starts, change.samples()));
    }

    @EventListener
    void follow(BatteryChanged change) {
        if (change.before().type().usualPointsPerKm() != change.after().type().usualPointsPerKm()) {
            findSoc(change.after(), Span.ALL, samples.recent(change.after()));
        }
    }

    private void changed(Battery battery, Span starts) {
        findSoc(battery, starts, samples.recent(battery));
        events.publishEvent(new SessionsChanged(battery));
    }

    private void findSoc(Battery battery, Span starts, RecentSamples reader) {
        List<ChargingSession> all = sessions.given(battery, widened(starts, REACH_MICROS), Integer.MAX_VALUE);
        Span sampled = samples.span(battery).orElse(new Span(0, -1));
        Map<Instant, SessionEnds.Found> found = new HashMap<>();
        for (int index = 0; index < all.size(); index++) {
            ChargingSession session = all.get(index);
            if ((session.socStartPercent() != null && session.socEndPercent() != null)
                    || session.start().isBefore(starts.from())
                    || session.start().isAfter(starts.to())) {
                continue;
            }
            Span near = nearSpan(all, index);
            boolean isSampled = near.fromMicros() <= sampled.toMicros() && near.toMicros() >= sampled.fromMicros();
            Samples readings = isSampled ? reader.readingsIn(near) : Samples.EMPTY;
            found.put(session.start(), new SessionEnds(session, readings, battery.type()).find());
        }
        if (!found.isEmpty()) {
            sessions.putFound(battery, found);
        }
    }

    /** A day on each side of a session, up to its neighbours. */
    private static Span nearSpan(List<ChargingSession> all, int index) {
        Span own = Span.of(all.get(index).start(), all.get(index).end());
        Span near = widened(own, SEARCHED_MICROS);
        long fromMicros = index == 0
                ? Long.MIN_VALUE
                : Instants.toMicros(all.get(index - 1).end());
        long toMicros = index == all.size() - 1
                ? Long.MAX_VALUE
                : Instants.toMicros(all.get(index + 1).start());
        return own.union(new Span(Math.max(near.fromMicros(), fromMicros), Math.min(near.toMicros(), toMicros)));
    }

    private static Span widened(Span span, long micros) {
        return new Span(span.fromMicros() - micros, span.toMicros() + micros);
    }
}
