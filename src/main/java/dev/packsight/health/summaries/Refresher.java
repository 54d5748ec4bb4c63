package dev.packsight.health.summaries;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.packsight.catalog.Battery;
import dev.packsight.catalog.Catalog;
import dev.packsight.fade.Fades;
import dev.packsight.health.assessment.Assessment;
import dev.packsight.health.assessment.Assessor;
import dev.packsight.health.assessment.Ending;
import dev.packsight.history.samples.SampleHistory;
import dev.packsight.history.samples.Span;
import dev.packsight.platform.FleetKey;
import dev.packsight.platform.Instants;
import dev.packsight.platform.Warning;
import dev.packsight.range.PresentHealth;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.stereotype.Service;
import org.springframework.transaction.TransactionException;
import org.springframework.transaction.support.TransactionTemplate;

/** Brings summaries up to date. */
@Service
@API(status = INTERNAL)
public class Refresher implements PresentHealth {
    private static final Logger LOG = LoggerFactory.getLogger(Refresher.class);

    private static final Duration LONGEST_WAIT = Duration.ofSeconds(20);
    private static final int MOST_AWAITED = 20_000;

    /** With no more changes than this, a reader waits for live telemetry too. */
    private static final int FEW = 25;

    private final Catalog catalog;
    private final SampleHistory samples;
    private final Assessor assessor;
    private final Fades fades;
    private final Summaries summaries;
    private final Changes changes;
    private final TransactionTemplate transaction;

    /** A fleet's readers take turns, or each would do the same work. */
    private final LoadingCache<String, ReentrantLock> turns =
            Caffeine.newBuilder().weakValues().build(fleet -> new ReentrantLock());

    Refresher(
            Catalog catalog,
            SampleHistory samples,
            Assessor assessor,
            Fades fades,
            Summaries summaries,
            Changes changes,
            TransactionTemplate transaction) {
        this.catalog = catalog;
        this.samples = samples;
        this.assessor = assessor;
        this.fades = fades;
        this.summaries = summaries;
        this.changes = changes;
        this.transaction = transaction;
    }

    @Override
    public Optional<Held> of(Battery battery) {
        if (changes.hasAwaitedData(battery)) {
            refresh(new FleetKey(battery.fleet(), battery.id()));
        }
        return summaries
                .of(battery)
                .flatMap(summary ->
                        Optional.ofNullable(summary.sohPercent()).map(soh -> new Held(soh, summary.measuredAt())));
    }

    /** Makes the fleet's summaries reflect what was uploaded before now, and warns if that takes too long. */
    public List<Warning> catchUp(String fleet) {
        if (changes.batteries(fleet, false, 1).isEmpty()) {
            return List.of();
        }
        long deadline = System.nanoTime() + LONGEST_WAIT.toNanos();
        ReentrantLock turn = turns.get(fleet);
        boolean finished = false;
        try {
            if (turn.tryLock(LONGEST_WAIT.toNanos(), TimeUnit.NANOSECONDS)) {
                try {
                    finished = refreshUntil(fleet, deadline);
                } finally {
                    turn.unlock();
                }
            }
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        }
        int left = finished ? 0 : changes.batteries(fleet, true, MOST_AWAITED).size();
        return left == 0
                ? List.of()
                : List.of(new Warning(
                        "summaries-pending",
                        "At least %d batteries are shown as they were before their latest upload or model. They are being worked out; ask again."
                                .formatted(left)));
    }

    /** Does nothing if no change is waiting. Says whether its data has put the rest of its type out of date. */
    boolean refresh(FleetKey key) {
        Changes.Pending pending = changes.pending(key);
        Battery battery = pending.isEmpty()
                ? null
                : catalog.findBattery(key.fleetId(), key.id()).orElse(null);
        if (battery == null) {
            return false;
        }
        boolean taught = false;
        try {
            taught = pending.hasData()
                    && fades.peersFingerprint(battery.type())
                            .filter(peers -> changes.followPeers(battery.type(), peers))
                            .isPresent();
            pending = taught ? changes.pending(key) : pending;
            Assessment assessment = assessor.assess(battery);
            Ending ending = assessment.ending();
            save(battery, summarise(assessment), ending == null ? null : ending.ownDaysLeft(), pending);
        } catch (DataAccessException | TransactionException away) {
            throw away;
        } catch (RuntimeException fault) {
            // One battery must not take the fleet's table down.
            LOG.error("The health of a battery could not be worked out", fault);
            save(
                    battery,
                    Summary.unknown(battery, "Its health could not be worked out. Its own report gives the error."),
                    null,
                    pending);
        }
        return taught;
    }

    public Summary summarise(Assessment assessment) {
        return Summary.of(
                assessment,
                samples.span(assessment.battery())
                        .map(Span::to)
                        .filter(Instants::isClockTime)
                        .orElse(null));
    }

    private boolean refreshUntil(String fleet, long deadline) {
        List<String> all = changes.batteries(fleet, false, FEW + 1);
        List<String> due = all.size() <= FEW ? all : changes.batteries(fleet, true, MOST_AWAITED);
        boolean taught = false;
        for (String battery : due) {
            if (System.nanoTime() - deadline > 0) {
                return false;
            }
            taught |= refresh(new FleetKey(fleet, battery));
        }
        return taught ? refreshUntil(fleet, deadline) : due.size() < MOST_AWAITED;
    }

    private void save(Battery battery, Summary summary, double @Nullable [] daysLeft, Changes.Pending pending) {
        transaction.executeWithoutResult(status -> {
            summaries.save(battery, summary, daysLeft, pending.readAt());
            changes.settle(new FleetKey(battery.fleet(), battery.id()), pending);
        });
    }
}
