package dev.packsight.registry;

import com.github.kagkarlsson.scheduler.Scheduler;
import dev.packsight.numerics.NotEnoughDataException;
import dev.packsight.numerics.Progress;
import dev.packsight.platform.FleetKey;
import dev.packsight.platform.Outage;
import dev.packsight.platform.Problem;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.ApplicationContext;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.dao.TransientDataAccessException;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;

/** Sees a job through outages, cancellation and shutdown. An exception that leaves here has the turn taken again. */
@Component
class TrainingWorker {

    private static final Logger LOG = LoggerFactory.getLogger(TrainingWorker.class);
    private static final long REPORT_EVERY_NANOS = TimeUnit.MILLISECONDS.toNanos(300);
    private static final long OUTAGE_PAUSE_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final JobQueue queue;
    private final VersionMaker maker;
    private final ApplicationContext context;
    private final Duration timeLimit;
    private final Set<JobQueue.Claim> underWay = ConcurrentHashMap.newKeySet();
    private volatile boolean stopping;

    TrainingWorker(
            JobQueue queue,
            VersionMaker maker,
            ApplicationContext context,
            @Value("${packsight.training-time-limit}") Duration timeLimit) {
        this.queue = queue;
        this.maker = maker;
        this.context = context;
        this.timeLimit = timeLimit;
    }

    /** Jobs go back before the wait for requests in flight, and without waiting for their next report of progress. */
    @EventListener
    void stop(ContextClosedEvent closed) {
        if (!context.equals(closed.getApplicationContext())) {
            return;
        }
        stopping = true;
        context.getBean(Scheduler.class).pause();
        try {
            underWay.forEach(queue::handOver);
        } catch (RuntimeException failure) {
            LOG.warn(
                    "Running jobs could not be put back, and will be taken up as a dead worker's: {}",
                    failure.toString());
        }
    }

    /** Runs the next job, and says whether the turn is still needed. */
    boolean takeTurn(String turn) {
        if (stopping) {
            return true;
        }
        Optional<JobQueue.Claim> claim = queue.claim(turn);
        claim.ifPresent(this::run);
        return claim.isPresent();
    }

    void run(JobQueue.Claim claim) {
        underWay.add(claim);
        try {
            outlastOutages(claim, progressOf(claim));
        } catch (TransientDataAccessException collision) {
            throw collision;
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError failure) {
            if (stopping) {
                queue.handOver(claim);
            } else {
                // A job that was cancelled, or taken over, stays as it is.
                queue.change(claim, job -> job.fail(asProblem(failure, job.key())));
            }
        } finally {
            underWay.remove(claim);
        }
    }

    /** An outage is not the job's fault, and costs it no attempt. */
    private void outlastOutages(JobQueue.Claim claim, Progress progress) {
        while (true) {
            try {
                progress.report(0);
                maker.make(claim, progress);
                return;
            } catch (RuntimeException failure) {
                if (!Outage.explains(failure)) {
                    throw failure;
                }
                LockSupport.parkNanos(OUTAGE_PAUSE_NANOS);
            }
        }
    }

    private Progress progressOf(JobQueue.Claim claim) {
        long startNanos = System.nanoTime();
        AtomicLong dueNanos = new AtomicLong(startNanos);
        AtomicBoolean unwanted = new AtomicBoolean();
        return fraction -> {
            long due = dueNanos.get();
            long now = System.nanoTime();
            if (now - due >= 0 && dueNanos.compareAndSet(due, now + REPORT_EVERY_NANOS) && !advance(claim, fraction)) {
                unwanted.set(true);
            }
            if (stopping || unwanted.get()) {
                throw new CancellationException(stopping ? "The service is stopping" : "The job is no longer ours");
            }
            if (now - startNanos > timeLimit.toNanos()) {
                throw Problem.unprocessable("Training was stopped at its time limit of " + timeLimit.toSeconds()
                        + " s. Name fewer batteries or lighter options, or raise PACKSIGHT_TRAINING_TIME_LIMIT.");
            }
        };
    }

    /** Whether to go on. Computing needs no database, so it does during an outage. */
    private boolean advance(JobQueue.Claim claim, double fraction) {
        try {
            return queue.change(claim, job -> job.advance(fraction));
        } catch (RuntimeException failure) {
            if (Outage.explains(failure)) {
                return true;
            }
            throw failure;
        }
    }

    private static Problem asProblem(Throwable failure, FleetKey key) {
        if (failure instanceof Problem problem) {
            return problem;
        }
        if (failure instanceof NotEnoughDataException) {
            return Problem.unprocessable(String.valueOf(failure.getMessage()));
        }
        LOG.error("Training job {} of fleet {} failed", key.id(), key.fleetId(), failure);
        return new Problem(
                HttpStatus.INTERNAL_SERVER_ERROR,
                failure instanceof OutOfMemoryError
                        ? "Training ran out of memory. Name fewer batteries, or give the service a larger heap."
                        : "Training failed unexpectedly; the service's log has the cause.");
    }
}
