package dev.packsight.registry;

import dev.packsight.access.Audit;
import dev.packsight.access.AuditAction;
import dev.packsight.catalog.BatteryType;
import dev.packsight.platform.FleetKey;
import dev.packsight.platform.Page;
import dev.packsight.platform.Paging;
import dev.packsight.platform.Problem;
import java.util.List;
import org.springframework.data.domain.Limit;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Queues, shows and cancels training jobs. */
@Service
public class Jobs {

    private final TrainingJobs jobs;
    private final Kinds kinds;
    private final JobQueue queue;
    private final Audit audit;

    Jobs(TrainingJobs jobs, Kinds kinds, JobQueue queue, Audit audit) {
        this.jobs = jobs;
        this.kinds = kinds;
        this.queue = queue;
        this.audit = audit;
    }

    /** The names of the models that can be trained. */
    public List<String> kinds() {
        return kinds.names();
    }

    /**
     * Queues a job, unless the request or the data shows that it would fail.
     *
     * @throws NotEnoughDataException if the model finds the data too little
     */
    public Job submit(BatteryType type, String kind, TrainingRequest request) {
        kinds.prepare(kinds.named(kind), type, request);
        TrainingJob job = new TrainingJob(type, kind, request);
        queue.add(job);
        return job.view();
    }

    public Job job(String fleet, String id) {
        return jobs.findById(new FleetKey(fleet, id))
                .orElseThrow(() -> noSuchJob(id))
                .view();
    }

    /** Whether a job for this model is queued or running. */
    public boolean isUnderWay(BatteryType type, String kind) {
        return jobs.existsByKeyFleetIdAndTypeIdAndKindAndFinishedAtIsNull(type.fleet(), type.id(), kind);
    }

    Page<Job> list(String fleet, Paging paging) {
        List<TrainingJob> found = jobs.findByKeyFleetIdAndKeyIdGreaterThanOrderByKeyId(
                fleet, paging.afterId(), Limit.of(paging.fetchSize()));
        return paging.page(found.stream().map(TrainingJob::view).toList(), Job::id);
    }

    /** The worker learns of it at its next report of progress, and can no longer make a version. */
    @Transactional
    Job cancel(String fleet, String id) {
        TrainingJob job = jobs.findLockedByKey(new FleetKey(fleet, id)).orElseThrow(() -> noSuchJob(id));
        Job before = job.view();
        job.cancel();
        if (!before.state().hasEnded()) {
            audit.record(fleet, AuditAction.TRAINING_CANCELLED, before.type() + "/" + before.kind(), "job " + id);
        }
        return job.view();
    }

    private static Problem noSuchJob(String id) {
        return Problem.notFound("There is no job '" + id + "'. GET /v1/jobs lists them.");
    }
}
