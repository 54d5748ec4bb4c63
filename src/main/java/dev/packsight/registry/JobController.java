package dev.packsight.registry;

import dev.packsight.access.Caller;
import dev.packsight.platform.Page;
import dev.packsight.platform.Paging;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/v1/jobs")
@Tag(name = "Models", description = "Training and versions")
class JobController {

    private final Jobs jobs;

    JobController(Jobs jobs) {
        this.jobs = jobs;
    }

    /** List the training jobs, from the earliest. */
    @GetMapping
    Page<Job> listJobs(Caller caller, Paging paging) {
        return jobs.list(caller.fleet(), paging);
    }

    /**
     * Follow a training job.
     *
     * @param id the job's id
     */
    @GetMapping("/{id}")
    Job getJob(Caller caller, @PathVariable String id) {
        return jobs.job(caller.fleet(), id);
    }

    /**
     * Cancel a training job. It makes no version.
     *
     * @param id the job's id
     */
    @DeleteMapping("/{id}")
    Job cancelJob(Caller caller, @PathVariable String id) {
        return jobs.cancel(caller.fleet(), id);
    }
}
