package dev.packsight.registry;

import com.github.kagkarlsson.scheduler.Scheduler;
import dev.packsight.access.Audit;
import dev.packsight.access.AuditAction;
import dev.packsight.platform.FleetKey;
import dev.packsight.platform.Instants;
import dev.packsight.platform.Problem;
import java.util.Optional;
import java.util.function.Consumer;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Decides which job runs next. The scheduler hands out turns, and notices when a turn's worker dies; a turn takes the
 * oldest job of the fleet that has the fewest running, and among those, of the one that has waited longest.
 */
@Component
class JobQueue {

    static final int MAX_UNFINISHED_PER_FLEET = 100;

    private static final String NEXT = """
            select j.fleet_id, min(j.id) filter (where state = 'QUEUED') as id
            from training_job j where finished_at is null group by j.fleet_id
            having bool_or(state = 'QUEUED') and count(*) filter (where state = 'RUNNING') < ?
            order by count(*) filter (where state = 'RUNNING'),
                     (select max(started_at) from training_job s where s.fleet_id = j.fleet_id) nulls first, 2
            limit 1""";

    /** One attempt at a job. Once a later one has begun, it can change nothing. */
    record Claim(TrainingJob job, int attempt) {}

    private final TrainingJobs jobs;
    private final JdbcClient jdbc;
    private final Audit audit;
    private final TransactionTemplate transaction;
    private final ObjectProvider<Scheduler> scheduler;
    private final int runningPerFleet;

    JobQueue(
            TrainingJobs jobs,
            Audit audit,
            JdbcClient jdbc,
            TransactionTemplate transaction,
            ObjectProvider<Scheduler> scheduler,
            @Value("${packsight.training-per-fleet}") int runningPerFleet) {
        if (runningPerFleet < 1) {
            throw new IllegalArgumentException(
                    "PACKSIGHT_TRAINING_PER_FLEET must be at least 1. PACKSIGHT_TRAINING=false turns training off.");
        }
        this.jobs = jobs;
        this.audit = audit;
        this.jdbc = jdbc;
        this.transaction = transaction;
        this.scheduler = scheduler;
        this.runningPerFleet = runningPerFleet;
    }

    void add(TrainingJob job) {
        transaction.executeWithoutResult(status -> {
            // Saving first waits for the job's type, which must not happen while the whole queue is held.
            jobs.saveAndFlush(job);
            Job queued = job.view();
            audit.record(
                    job.key().fleetId(),
                    AuditAction.TRAINING_REQUESTED,
                    queued.type() + "/" + queued.kind(),
                    "job " + queued.id());
            lock();
            if (jobs.countByKeyFleetIdAndFinishedAtIsNull(job.key().fleetId()) > MAX_UNFINISHED_PER_FLEET) {
                throw new Problem(
                        HttpStatus.TOO_MANY_REQUESTS,
                        "This fleet has " + MAX_UNFINISHED_PER_FLEET
                                + " jobs queued or running, which is the limit. Wait for one to end, or cancel one with DELETE /v1/jobs/{id}.");
            }
            addTurn();
        });
        wake();
    }

    /**
     * Begins the job that this turn's dead worker left, or else the next. With none, the turn is not needed: a job that
     * waits for its fleet's running ones gets the turn of the first of them to end.
     */
    Optional<Claim> claim(String turn) {
        return transaction.execute(status -> {
            lock();
            return jobs.findFirstLockedByTurnAndFinishedAtIsNull(turn)
                    .or(() -> jdbc.sql(NEXT)
                            .param(runningPerFleet)
                            .query((row, number) -> new FleetKey(row.getString(1), row.getString(2)))
                            .optional()
                            .flatMap(this::lockOrAddTurn))
                    .map(job -> new Claim(job, job.start(turn)));
        });
    }

    /** Changes the job if this attempt still holds it, and says whether it did. */
    boolean change(Claim claim, Consumer<TrainingJob> change) {
        return transaction.execute(status -> {
            Optional<TrainingJob> held =
                    jobs.findLockedByKey(claim.job().key()).filter(job -> job.isIn(claim.attempt()));
            held.ifPresent(change);
            return held.isPresent();
        });
    }

    /** Puts a running job back, for any replica to take at once. */
    void handOver(Claim claim) {
        change(claim, job -> {
            job.handOver();
            addTurn();
        });
    }

    /** Has this replica look for turns now, and not at its next poll. */
    void wake() {
        scheduler.getObject().triggerCheckForDueExecutions();
    }

    /** The job may have gone with its type since it was chosen, and the one behind it must not be forgotten. */
    private Optional<TrainingJob> lockOrAddTurn(FleetKey key) {
        Optional<TrainingJob> job = jobs.findLockedByKey(key);
        if (job.isEmpty()) {
            addTurn();
        }
        return job;
    }

    private void addTurn() {
        scheduler.getObject().scheduleIfNotExists(TrainingTask.newTurn(), Instants.now());
    }

    /** One replica at a time counts and chooses. */
    private void lock() {
        jdbc.sql("select pg_advisory_xact_lock(hashtext('packsight.jobs'))").query(row -> {});
    }
}
