package dev.packsight.health.summaries;

import dev.packsight.catalog.Battery;
import dev.packsight.catalog.BatteryChanged;
import dev.packsight.catalog.BatteryCreated;
import dev.packsight.catalog.BatteryDeleted;
import dev.packsight.catalog.BatteryType;
import dev.packsight.catalog.BatteryTypeDeleted;
import dev.packsight.health.assessment.Assessor;
import dev.packsight.history.checkups.CheckupsChanged;
import dev.packsight.history.cycles.CyclesChanged;
import dev.packsight.history.samples.SamplesChanged;
import dev.packsight.history.samples.Span;
import dev.packsight.platform.FleetKey;
import dev.packsight.platform.Instants;
import dev.packsight.platform.Sql;
import dev.packsight.registry.ModelActivated;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The queue of summaries that are out of date. A change joins it in the transaction that made it. */
@Component
class Changes {
    /** Samples that go on from the last and span less than this are live telemetry, which hardly moves a capacity. */
    private static final Duration LIVE_BATCH = Duration.ofMinutes(15);

    /** Uploads come in bursts, and a summary made between two of them is wasted. */
    private static final int AWAITED_DELAY_S = 10;

    private static final int LIVE_DELAY_S = 3600;
    private static final int LEASE_S = 120;

    /** In a larger type, one battery teaches the others so little that no reader waits for it. */
    private static final int MOST_AWAITED_PEERS = 500;

    /** What was waiting for a battery at a moment of the database's clock: a change of each cause at most. */
    record Pending(
            Instant readAt,
            @Nullable Instant first,
            @Nullable Instant last,
            boolean hasData) {
        boolean isEmpty() {
            return first == null;
        }
    }

    private final JdbcClient jdbc;

    Changes(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    @EventListener
    void follow(SamplesChanged change) {
        Span span = change.span();
        boolean isLive =
                change.appended() && Duration.between(span.from(), span.to()).compareTo(LIVE_BATCH) < 0;
        mark(
                change.battery().fleet(),
                change.battery().id(),
                !isLive,
                isLive && Instants.isClockTime(span.to()) ? span.to() : null);
    }

    @EventListener
    void follow(CyclesChanged change) {
        mark(change.battery().fleet(), change.battery().id(), true, null);
    }

    @EventListener
    void follow(CheckupsChanged change) {
        mark(change.battery().fleet(), change.battery().id(), true, null);
    }

    @EventListener
    void follow(BatteryChanged change) {
        mark(change.after().fleet(), change.after().id(), true, null);
    }

    @EventListener
    void follow(BatteryCreated created) {
        mark(created.type().fleet(), created.id(), true, null);
    }

    @EventListener
    void follow(ModelActivated change) {
        if (Assessor.KINDS.contains(change.kind())) {
            markType(change.type().fleet(), change.type().id());
        }
    }

    @EventListener
    void follow(BatteryTypeDeleted deleted) {
        markType(deleted.fleet(), deleted.id());
    }

    /** It may have taught the others of its type. Renewing one of them finds that out. */
    @EventListener
    void follow(BatteryDeleted deleted) {
        Battery gone = deleted.battery();
        jdbc.sql(
                        "select id from battery where fleet_id = ? and type_id = ? and id <> ? limit 1 for no key update skip locked")
                .params(gone.fleet(), gone.type().id(), gone.id())
                .query(String.class)
                .optional()
                .ifPresent(other -> mark(gone.fleet(), other, true, null));
    }

    /** Marks an untrained type's batteries if what they teach each other has changed, and says whether it has. */
    boolean followPeers(BatteryType type, String fingerprint) {
        return jdbc.sql("""
                with changed as (
                    insert into health_peer_basis as b values (:fleet, :type, :fingerprint)
                    on conflict (fleet_id, type_id) do update set fingerprint = excluded.fingerprint
                    where b.fingerprint <> excluded.fingerprint returning 1),
                size as (select count(*) <= :most as small from (select from battery where fleet_id = :fleet and type_id = :type limit :most + 1) few)
                insert into health_change as c (fleet_id, battery_id, cause, awaited, due_at)
                select fleet_id, id, 'model', small, clock_timestamp() + make_interval(secs => case when small then :soon else :later end)
                from battery, size where fleet_id = :fleet and type_id = :type and exists (select from changed)
                order by id for key share of battery skip locked
                on conflict (fleet_id, battery_id, cause) do update set changed_at = excluded.changed_at""")
                        .param("fleet", type.fleet())
                        .param("type", type.id())
                        .param("fingerprint", fingerprint)
                        .param("most", MOST_AWAITED_PEERS)
                        .param("soon", AWAITED_DELAY_S)
                        .param("later", LIVE_DELAY_S)
                        .update()
                > 0;
    }

    Pending pending(FleetKey battery) {
        return jdbc.sql(
                        "select clock_timestamp() as now, min(changed_at) as first, max(changed_at) as last, bool_or(cause = 'data') as has_data from health_change where fleet_id = ? and battery_id = ?")
                .params(battery.fleetId(), battery.id())
                .query((row, number) -> new Pending(
                        Sql.instant(row, "now"),
                        Sql.instantOrNull(row, "first"),
                        Sql.instantOrNull(row, "last"),
                        row.getBoolean("has_data")))
                .single();
    }

    /** Takes off the changes that a summary has seen. One that an upload has locked is about to be renewed anyway. */
    void settle(FleetKey battery, Pending seen) {
        jdbc.sql("""
                delete from health_change where (fleet_id, battery_id, cause) in (
                    select fleet_id, battery_id, cause from health_change
                    where fleet_id = ? and battery_id = ? and changed_at in (?::timestamptz, ?::timestamptz) for update skip locked)""")
                .params(battery.fleetId(), battery.id())
                .param(Sql.timeOrNull(seen.first()))
                .param(Sql.timeOrNull(seen.last()))
                .update();
    }

    boolean hasAwaitedData(Battery battery) {
        return jdbc.sql(
                        "select exists (select from health_change where fleet_id = ? and battery_id = ? and cause = 'data' and awaited)")
                .params(battery.fleet(), battery.id())
                .query(Boolean.class)
                .single();
    }

    /** The last first, since the background works from the other end. */
    List<String> batteries(String fleet, boolean awaitedOnly, int most) {
        return jdbc.sql(
                        "select distinct battery_id from health_change where fleet_id = ?%s order by battery_id desc limit %d"
                                .formatted(awaitedOnly ? " and awaited" : "", most))
                .param(fleet)
                .query(String.class)
                .list();
    }

    /** Leases changes that are due, from any fleet, so that other replicas leave them alone for a while. */
    List<FleetKey> claimDue(int most) {
        return jdbc.sql("""
                update health_change set due_at = now() + make_interval(secs => ?) where (fleet_id, battery_id, cause) in (
                    select fleet_id, battery_id, cause from health_change where due_at <= now() order by due_at limit ? for update skip locked)
                returning fleet_id, battery_id""")
                .params(LEASE_S, most)
                .query((row, number) -> new FleetKey(row.getString(1), row.getString(2)))
                .list();
    }

    private void mark(String fleet, String battery, boolean awaited, @Nullable Instant lastSample) {
        jdbc.sql("""
                insert into health_change as c (fleet_id, battery_id, cause, awaited, due_at, last_sample_at)
                values (?, ?, 'data', ?, clock_timestamp() + make_interval(secs => ?), ?::timestamptz)
                on conflict (fleet_id, battery_id, cause) do update set changed_at = excluded.changed_at,
                    awaited = c.awaited or excluded.awaited, due_at = least(c.due_at, excluded.due_at), last_sample_at = excluded.last_sample_at""")
                .params(fleet, battery, awaited, awaited ? AWAITED_DELAY_S : LIVE_DELAY_S)
                .param(Sql.timeOrNull(lastSample))
                .update();
    }

    /** The type's own batteries, and the packs that are made of its cells. */
    private void markType(String fleet, String type) {
        jdbc.sql("""
                insert into health_change (fleet_id, battery_id, cause, awaited, due_at)
                select fleet_id, id, 'model', true, clock_timestamp() + make_interval(secs => :delay) from battery
                where fleet_id = :fleet and type_id in (select id from battery_type where fleet_id = :fleet and :type in (id, cell_type))
                order by id for key share
                on conflict (fleet_id, battery_id, cause) do update set changed_at = excluded.changed_at, awaited = true, due_at = least(health_change.due_at, excluded.due_at)""")
                .param("fleet", fleet)
                .param("type", type)
                .param("delay", AWAITED_DELAY_S)
                .update();
    }
}
