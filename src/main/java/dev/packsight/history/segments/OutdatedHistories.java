package dev.packsight.history.segments;

import dev.packsight.catalog.Battery;
import dev.packsight.catalog.Catalog;
import dev.packsight.history.samples.SampleHistory;
import dev.packsight.platform.FleetKey;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Derives again the histories that an earlier release derived. Each is one transaction under its battery's lock, so it
 * stays readable meanwhile, and replicas share the work.
 */
@Component
class OutdatedHistories {
    private static final Logger LOG = LoggerFactory.getLogger(OutdatedHistories.class);
    private static final int AT_ONCE = 100;

    private final JdbcClient jdbc;
    private final TransactionTemplate transaction;
    private final Catalog catalog;
    private final SampleHistory samples;
    private volatile boolean stopping;

    OutdatedHistories(JdbcClient jdbc, TransactionTemplate transaction, Catalog catalog, SampleHistory samples) {
        this.jdbc = jdbc;
        this.transaction = transaction;
        this.catalog = catalog;
        this.samples = samples;
    }

    /** One that fails is left for the next round, and holds up no other. */
    @Scheduled(initialDelayString = "5s", fixedDelayString = "1m")
    void deriveAll() {
        int derived;
        do {
            derived = 0;
            for (FleetKey battery : waiting()) {
                derived += !stopping && derive(battery) ? 1 : 0;
            }
        } while (derived > 0);
    }

    @EventListener(ContextClosedEvent.class)
    void stop() {
        stopping = true;
    }

    private List<FleetKey> waiting() {
        try {
            return jdbc.sql("select fleet_id, battery_id from outdated_history order by random() limit " + AT_ONCE)
                    .query((row, number) -> new FleetKey(row.getString(1), row.getString(2)))
                    .list();
        } catch (DataAccessException away) {
            LOG.debug("Outdated histories could not be listed: {}", away.getMessage());
            return List.of();
        }
    }

    private boolean derive(FleetKey key) {
        try {
            transaction.executeWithoutResult(status -> {
                Battery battery = catalog.lock(key.fleetId(), key.id());
                if (jdbc.sql("delete from outdated_history where fleet_id = ? and battery_id = ?")
                                .params(key.fleetId(), key.id())
                                .update()
                        > 0) {
                    samples.deriveAgain(battery);
                }
            });
            return true;
        } catch (RuntimeException fault) {
            LOG.warn("The history of {} could not be derived again: {}", key, fault.getMessage());
            return false;
        }
    }
}
