package dev.packsight.history.sessions;

import dev.packsight.history.WriteOutcome;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Merges uploaded sessions into the stored ones. Two that overlap for most of the shorter are the same charge. */
final class SessionMerge {
    /** Two exports of one charge may differ in their rounding. */
    private static final double ROUNDING_KWH = 0.06;

    private static final double ROUNDING_SHARE = 0.005;
    private static final double ROUNDING_POINTS = 1;
    private static final Duration ROUNDING_TIME = Duration.ofMinutes(1);

    private final NavigableMap<Instant, ChargingSession> sessions = new TreeMap<>();
    private final WriteOutcome.Counter counter = new WriteOutcome.Counter();
    private final boolean overwrite;

    SessionMerge(List<ChargingSession> stored, boolean overwrite) {
        stored.forEach(session -> sessions.put(session.start(), session));
        this.overwrite = overwrite;
    }

    void add(ChargingSession session) {
        ChargingSession stored = sameCharge(session).orElse(null);
        if (stored == null) {
            sessions.put(session.start(), session);
            counter.stored(1);
            return;
        }
        Optional<String> contradiction = contradiction(stored, session);
        if (contradiction.isPresent() && !overwrite) {
            counter.rejected(() -> "In the session of " + stored.start() + ", " + contradiction.orElseThrow());
            return;
        }
        ChargingSession merged = contradiction.isPresent() ? session.orElse(stored) : stored.orElse(session);
        if (merged.equals(stored)) {
            counter.duplicate();
            return;
        }
        sessions.remove(stored.start());
        sessions.put(merged.start(), merged);
        counter.stored(1);
        contradiction.ifPresent(words -> counter.overwrote());
    }

    Collection<ChargingSession> merged() {
        return sessions.values();
    }

    WriteOutcome outcome() {
        return counter.outcome();
    }

    private Optional<ChargingSession> sameCharge(ChargingSession session) {
        return Stream.of(sessions.floorEntry(session.start()), sessions.higherEntry(session.start()))
                .filter(Objects::nonNull)
                .map(Map.Entry::getValue)
                .filter(stored -> isSameCharge(stored, session))
                .min(Comparator.comparing(stored ->
                        Duration.between(stored.start(), session.start()).abs()));
    }

    private static boolean isSameCharge(ChargingSession one, ChargingSession other) {
        Instant from = one.start().isAfter(other.start()) ? one.start() : other.start();
        Instant to = one.end().isBefore(other.end()) ? one.end() : other.end();
        double shorterHours = Math.min(one.hours(), other.hours());
        return one.start().equals(other.start())
                || (shorterHours == 0
                        ? Duration.between(one.start(), other.start()).abs().compareTo(ROUNDING_TIME) < 0
                        : Duration.between(from, to).toMillis() / 3.6e6 > shorterHours / 2);
    }

    private static Optional<String> contradiction(ChargingSession stored, ChargingSession given) {
        return differs("chargerEnergyKwh", stored.chargerEnergyKwh(), given.chargerEnergyKwh(), ROUNDING_KWH)
                .or(() -> differs("energyAddedKwh", stored.energyAddedKwh(), given.energyAddedKwh(), ROUNDING_KWH))
                .or(() ->
                        differs("socStartPercent", stored.socStartPercent(), given.socStartPercent(), ROUNDING_POINTS))
                .or(() -> differs("socEndPercent", stored.socEndPercent(), given.socEndPercent(), ROUNDING_POINTS));
    }

    private static Optional<String> differs(
            String name, @Nullable Double stored, @Nullable Double given, double rounding) {
        return stored == null
                        || given == null
                        || Math.abs(stored - given) <= Math.max(rounding, ROUNDING_SHARE * stored)
                ? Optional.empty()
                : Optional.of("%s is %s, but %s is stored".formatted(name, given, stored));
    }
}
