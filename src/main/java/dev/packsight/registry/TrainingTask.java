package dev.packsight.registry;

import com.github.kagkarlsson.scheduler.task.TaskInstance;
import com.github.kagkarlsson.scheduler.task.helper.OneTimeTask;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import dev.packsight.platform.FleetKey;
import dev.packsight.platform.Instants;
import java.time.Duration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Training as a task of the scheduler, which delivers each job at least once. */
@Configuration(proxyBeanMethods = false)
class TrainingTask {

    private static final String NAME = "training";
    private static final Duration RETRY_AFTER = Duration.ofSeconds(5);

    static TaskInstance<Void> instance(FleetKey job) {
        return new TaskInstance<>(NAME, job.fleetId() + "/" + job.id());
    }

    @Bean
    OneTimeTask<Void> trainingJobTask(TrainingWorker worker) {
        return Tasks.oneTime(NAME)
                .onFailure((failed, operations) ->
                        operations.reschedule(failed, Instants.now().plus(RETRY_AFTER)))
                .onDeadExecutionRevive()
                .execute((instance, context) -> {
                    String[] parts = instance.getId().split("/", 2);
                    worker.run(new FleetKey(parts[0], parts[1]));
                });
    }
}
