package dev.packsight.registry;

import dev.packsight.platform.Background;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.event.ApplicationStartedEvent;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The jobs of all fleets and replicas, as metrics. They are read in the background, so no scrape waits for the database. */
@Component
class JobMetrics {

    private record Tally(String kind, Job.State state, long jobs, double oldestSeconds) {}

    private final JdbcClient jdbc;
    private final Background reader = new Background("job-metrics", Duration.ofSeconds(5), this::read);

    /** Null while the database is away. */
    private volatile @Nullable List<Tally> tallies;

    JobMetrics(JdbcClient jdbc, Kinds kinds, MeterRegistry meters) {
        this.jdbc = jdbc;
        for (String kind : kinds.names()) {
            for (Job.State state : Job.State.values()) {
                Gauge.builder("packsight.jobs", () -> measure(kind, state, Tally::jobs))
                        .description("Training jobs")
                        .tags("kind", kind, "state", state.label())
                        .register(meters);
            }
            Gauge.builder("packsight.queue.age", () -> measure(kind, Job.State.QUEUED, Tally::oldestSeconds))
                    .description("How long the oldest queued job has waited")
                    .baseUnit("seconds")
                    .tag("kind", kind)
                    .register(meters);
        }
        Gauge.builder("packsight.database.up", () -> tallies == null ? 0 : 1)
                .description("Whether the database answered the last time that the jobs were counted")
                .register(meters);
    }

    @EventListener(ApplicationStartedEvent.class)
    void start() {
        read();
        reader.start();
    }

    @EventListener(ContextClosedEvent.class)
    void stop() {
        reader.close();
    }

    private void read() {
        try {
            tallies = jdbc.sql(
                            "select kind, state, count(*), extract(epoch from now() - min(created_at)) from training_job group by kind, state")
                    .query((row, number) -> new Tally(
                            row.getString(1),
                            Job.State.valueOf(row.getString(2)),
                            row.getLong(3),
                            Math.max(0, row.getDouble(4))))
                    .list();
        } catch (DataAccessException away) {
            tallies = null;
        }
    }

    private double measure(String kind, Job.State state, ToDoubleFunction<Tally> figure) {
        List<Tally> known = tallies;
        return known == null
                ? Double.NaN
                : known.stream()
                        .filter(tally -> tally.kind().equals(kind) && tally.state() == state)
                        .mapToDouble(figure)
                        .sum();
    }
}
