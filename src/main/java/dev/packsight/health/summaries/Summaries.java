package dev.packsight.health.summaries;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.catalog.Battery;
import dev.packsight.catalog.BatteryCreated;
import dev.packsight.health.assessment.Status;
import dev.packsight.health.assessment.Wear;
import dev.packsight.platform.Sql;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;

/** The stored summaries. */
@Component
@API(status = INTERNAL)
public class Summaries {
    private static final int MOST_PEERS = 200;
    private static final int FORECASTS_AT_ONCE = 1000;

    private static final String WITH_LAST_SAMPLE = """
            select s.*, greatest(s.last_sample_at, (select c.last_sample_at from health_change c
                where (c.fleet_id, c.battery_id, c.cause) = (s.fleet_id, s.battery_id, 'data'))) as heard_at""";

    /** A place in the ranking. */
    record Place(int rank, double urgency, String battery) {
        static final Place START = new Place(-1, 0, "");

        static Place of(Summary summary) {
            return new Place(
                    summary.verdict().status().rank(), summary.verdict().urgency(), summary.battery());
        }

        static Place parse(String text) {
            String[] parts = text.split(" ", 3);
            return new Place(Short.parseShort(parts[0]), Double.parseDouble(parts[1]), parts[2]);
        }

        String text() {
            return rank + " " + urgency + " " + battery;
        }
    }

    /** A summary with the draws of its days left, if it has a forecast in days. */
    public record Forecast(Summary summary, double @Nullable [] daysLeft) {}

    private final JdbcTemplate template;
    private final JdbcClient jdbc;

    Summaries(JdbcTemplate template, JdbcClient jdbc) {
        this.template = template;
        this.jdbc = jdbc;
    }

    /** Every battery has a row from the start, so that none is ever missing from the table. */
    @EventListener
    void follow(BatteryCreated created) {
        template.update(
                "insert into health_summary (fleet_id, battery_id, type_id) values (?, ?, ?)",
                created.type().fleet(),
                created.id(),
                created.type().id());
    }

    /** Stores a summary, unless the battery is gone or one from later data is there. The caller has a transaction. */
    void save(Battery battery, Summary summary, double @Nullable [] daysLeft, Instant readAt) {
        Sql.Row columns = SummaryColumns.write(summary, battery.retired()).set("read_at", readAt);
        if (Sql.update(
                        template,
                        "health_summary",
                        columns,
                        "fleet_id = ? and battery_id = ? and read_at <= ?",
                        battery.fleet(),
                        battery.id(),
                        Sql.time(readAt))
                == 0) {
            return;
        }
        template.update("""
                with gone as (delete from health_tag where fleet_id = ? and battery_id = ?)
                delete from health_forecast where fleet_id = ? and battery_id = ?""", battery.fleet(), battery.id(), battery.fleet(), battery.id());
        if (!summary.tags().isEmpty()) {
            template.update("""
                    insert into health_tag select distinct fleet_id, battery_id, unnest(tags), status_rank, urgency
                    from health_summary where fleet_id = ? and battery_id = ?""", battery.fleet(), battery.id());
        }
        if (daysLeft != null) {
            template.update(
                    "insert into health_forecast values (?, ?, 0, 0, ?)",
                    battery.fleet(),
                    battery.id(),
                    StoredDraws.write(daysLeft));
        }
    }

    Optional<Summary> of(Battery battery) {
        return jdbc.sql(WITH_LAST_SAMPLE + " from health_summary s where fleet_id = ? and battery_id = ?")
                .params(battery.fleet(), battery.id())
                .query((row, number) -> SummaryColumns.read(row))
                .optional();
    }

    @Transactional(readOnly = true)
    List<Summary> ranked(Selection selection, Place after, int count) {
        if (selection.only() == null) {
            readInIndexOrder();
        }
        String order = "%1$s.status_rank, %1$s.urgency, %1$s.battery_id".formatted(selection.ranked());
        return selection
                .bind(jdbc.sql(WITH_LAST_SAMPLE
                        + selection.sql()
                        + " and (%1$s) > (:rank::smallint, :urgency, :after) order by %1$s limit %2$d"
                                .formatted(order, count)))
                .param("rank", after.rank())
                .param("urgency", after.urgency())
                .param("after", after.battery())
                .query((row, number) -> SummaryColumns.read(row))
                .list();
    }

    Map<Status, Integer> counts(Selection selection) {
        Map<Status, Integer> counts = new EnumMap<>(Status.class);
        selection
                .bind(jdbc.sql("select s.status_rank, count(*)" + selection.sql() + " group by 1"))
                .query((RowCallbackHandler) row -> counts.put(Status.ofRank(row.getInt(1)), row.getInt(2)));
        return counts;
    }

    /** An even sample of the type's batteries in service. */
    @Transactional(readOnly = true)
    List<Wear> peers(String fleet, String type) {
        readInIndexOrder();
        return jdbc.sql("""
                select wear_days, wear_percent from health_summary
                where fleet_id = ? and type_id = ? and wear_days is not null and (retired_at is null or retired_at > now())
                order by md5(battery_id) limit\s""" + MOST_PEERS)
                .params(fleet, type)
                .query((row, number) -> new Wear(row.getDouble(1), row.getDouble(2)))
                .list();
    }

    /** Hands over a few at a time, since a large fleet's draws would not fit in memory. */
    public void forEachForecast(Selection selection, Consumer<Forecast> action) {
        List<Forecast> page;
        String after = "";
        do {
            page = selection
                    .bind(jdbc.sql(WITH_LAST_SAMPLE
                            + ", (select f.draws from health_forecast f where (f.fleet_id, f.battery_id) = (s.fleet_id, s.battery_id)) as draws"
                            + selection.sql() + " and s.battery_id > :after order by s.battery_id limit "
                            + FORECASTS_AT_ONCE))
                    .param("after", after)
                    .query((row, number) ->
                            new Forecast(SummaryColumns.read(row), StoredDraws.read(row.getBytes("draws"))))
                    .list();
            page.forEach(action);
            after = page.isEmpty() ? after : page.get(page.size() - 1).summary().battery();
        } while (page.size() == FORECASTS_AT_ONCE);
    }

    /** Until a newly loaded fleet has been analysed, the planner takes it for small, and would sort all of it for a page. */
    private void readInIndexOrder() {
        template.execute("set local enable_sort = off");
    }
}
