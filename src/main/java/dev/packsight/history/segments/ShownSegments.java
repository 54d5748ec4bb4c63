package dev.packsight.history.segments;

import dev.packsight.catalog.Battery;
import dev.packsight.catalog.BatteryType;
import dev.packsight.history.samples.Span;
import dev.packsight.history.sessions.ChargingSession;
import dev.packsight.history.sessions.StoredSession;
import dev.packsight.platform.Sql;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * The segments that readers get: those of the samples, and the uploaded sessions as charges. Each charge shows once. The
 * samples have it if their current or counter holds half of the session's energy, and else the session has it.
 */
@Component
class ShownSegments {
    /** After every sample of its instant. */
    private static final int SESSION_ORDINAL = 1_000_000;

    private static final String OVERLAP = """
            (c.fleet_id, c.battery_id) = (%1$s.fleet_id, %1$s.battery_id) and %1$s.kind = 'charge'
            and %1$s.start_time < c.end_time and %1$s.start_time > c.start_time - interval '7 days' and %1$s.end_time > c.start_time""";

    private static final String SESSION_SHOWS = """
            (select coalesce(sum(coalesce(m.energy_kwh, 'Infinity')), -1) from segment m
             where m.basis <> 'readings' and %s) < coalesce(c.energy_added_kwh, c.charger_energy_kwh) / 2""".formatted(OVERLAP.formatted("m"));

    private static final String SEGMENT_SHOWS =
            """
            (kind <> 'charge' or not exists (select from charging_session c
             where c.start_time < segment.end_time and c.start_time > segment.start_time - interval '%d days' and %s and %s))""".formatted(ChargingSession.LONGEST.toDays(), OVERLAP.formatted("segment"), SESSION_SHOWS);

    private static final Comparator<SegmentRow> IN_ORDER = Comparator.comparingLong(
                    (SegmentRow row) -> row.position().micros())
            .thenComparingInt(row -> row.position().ordinal());

    private final JdbcClient jdbc;

    ShownSegments(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** Up to {@code count}, of any kind if that is null, that start from one place until a time. */
    List<SegmentRow> from(Battery battery, @Nullable SegmentKind kind, Position from, Instant until, int count) {
        return list(new Query(battery, kind, from, until, count, false));
    }

    /** The same backwards: those that start before one place, back to a time. */
    List<SegmentRow> before(Battery battery, @Nullable SegmentKind kind, Position before, Instant since, int count) {
        return list(new Query(battery, kind, before, since, count, true));
    }

    private record Query(
            Battery battery, @Nullable SegmentKind kind, Position place, Instant limit, int count, boolean backwards) {}

    private List<SegmentRow> list(Query query) {
        List<SegmentRow> sessions = query.kind == null || query.kind == SegmentKind.CHARGE
                ? select(query, "charging_session c", SESSION_SHOWS, SESSION_ORDINAL + " + 0")
                        .query((row, number) -> of(StoredSession.read(row).session(), query.battery.type()))
                        .list()
                : List.of();
        String condition = (query.kind == null ? "" : "kind = :kind and ") + SEGMENT_SHOWS;
        List<SegmentRow> segments = select(query, "segment", condition, "start_ordinal")
                .query(Segments::read)
                .list();
        return sessions.isEmpty()
                ? segments
                : Stream.concat(sessions.stream(), segments.stream())
                        .sorted(query.backwards ? IN_ORDER.reversed() : IN_ORDER)
                        .limit(query.count)
                        .toList();
    }

    private JdbcClient.StatementSpec select(Query query, String table, String condition, String ordinal) {
        String stretch = query.backwards
                ? "(start_time, %1$s) < (:time, :ordinal) and start_time >= :limit order by start_time desc, %1$s desc"
                : "(start_time, %1$s) >= (:time, :ordinal) and start_time <= :limit order by start_time, %1$s";
        return jdbc.sql("select * from %s where fleet_id = :fleet and battery_id = :battery and %s and %s limit :count"
                        .formatted(table, condition, stretch.formatted(ordinal)))
                .param("fleet", query.battery.fleet())
                .param("battery", query.battery.id())
                .param("kind", query.kind == null ? "" : query.kind.label())
                .param("time", Sql.time(query.place.time()))
                .param("ordinal", query.place.ordinal())
                .param("limit", Sql.time(query.limit))
                .param("count", query.count);
    }

    private static SegmentRow of(ChargingSession session, BatteryType type) {
        double fromPercent = orNaN(session.socStartPercent());
        double toPercent = orNaN(session.socEndPercent());
        Throughput passed = Throughput.ofEnergy(
                SegmentBasis.SESSION,
                new ChargingEnergy(type),
                orNaN(session.energyAddedKwh()),
                orNaN(session.chargerEnergyKwh()),
                session.hours() > 0 ? session.hours() : Double.NaN,
                fromPercent,
                toPercent,
                session.dc());
        Segment segment = new Segment(
                SegmentKind.CHARGE,
                session.start(),
                session.end(),
                0,
                passed.netAh(),
                passed.inAh(),
                passed.outAh(),
                passed.netKwh(),
                null,
                session.socStartPercent(),
                session.socEndPercent(),
                Throughput.orNull((fromPercent + toPercent) / 2),
                session.temperatureC(),
                null,
                null,
                null,
                passed.basis(),
                passed.chargerKwh());
        Span span = segment.span();
        Extent extent = new Extent(
                new Position(span.fromMicros(), SESSION_ORDINAL), new Position(span.toMicros(), SESSION_ORDINAL));
        return new SegmentRow(segment, extent, true, null, Depth.UNKNOWN, null);
    }

    private static double orNaN(@Nullable Double value) {
        return value == null ? Double.NaN : value;
    }
}
