package dev.packsight.health.summaries;

import dev.packsight.platform.FleetKey;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;
import org.springframework.stereotype.Component;

/** Refreshes summaries that nobody has asked for, on one thread, so that the views stay current and readers seldom wait. */
@Component
class BackgroundRefresh implements SmartLifecycle {
    private static final Logger LOG = LoggerFactory.getLogger(BackgroundRefresh.class);
    private static final int POLL_S = 2;
    private static final int AT_ONCE = 20;

    private final Changes changes;
    private final Refresher refresher;
    private volatile @Nullable ScheduledExecutorService thread;

    BackgroundRefresh(Changes changes, Refresher refresher) {
        this.changes = changes;
        this.refresher = refresher;
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored")
    public void start() {
        ScheduledExecutorService started =
                Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "health-summaries"));
        thread = started;
        started.scheduleWithFixedDelay(this::refreshDue, POLL_S, POLL_S, TimeUnit.SECONDS);
    }

    @Override
    public void stop() {
        ScheduledExecutorService running = thread;
        thread = null;
        if (running != null) {
            running.shutdown();
            try {
                running.awaitTermination(5, TimeUnit.SECONDS);
            } catch (InterruptedException stopping) {
                Thread.currentThread().interrupt();
            }
        }
    }

    @Override
    public boolean isRunning() {
        return thread != null;
    }

    private void refreshDue() {
        try {
            List<FleetKey> due;
            do {
                due = changes.claimDue(AT_ONCE);
                due.stream().takeWhile(battery -> isRunning()).forEach(refresher::refresh);
            } while (!due.isEmpty() && isRunning());
        } catch (RuntimeException fault) {
            // The lease runs out, and the rest are tried again.
            LOG.warn("Health summaries could not be refreshed: {}", fault.getMessage());
        }
    }
}
