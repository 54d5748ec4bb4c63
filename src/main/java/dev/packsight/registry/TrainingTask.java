package dev.packsight.registry;

import com.github.kagkarlsson.scheduler.boot.config.DbSchedulerStarter;
import com.github.kagkarlsson.scheduler.task.CompletionHandler;
import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.TaskInstance;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import dev.packsight.platform.Instants;
import java.time.Duration;
import java.util.UUID;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** A turn at the queue as a task of the scheduler, which delivers each at least once. */
@Configuration(proxyBeanMethods = false)
class TrainingTask {

    private static final String NAME = "training";
    private static final Duration RETRY_AFTER = Duration.ofSeconds(2);

    static TaskInstance<Void> newTurn() {
        return new TaskInstance<>(NAME, UUID.randomUUID().toString());
    }

    @Bean
    Task<Void> trainingTurn(TrainingWorker worker, JobQueue queue) {
        return Tasks.custom(NAME, Void.class)
                .onFailure((failed, operations) ->
                        operations.reschedule(failed, Instants.now().plus(RETRY_AFTER)))
                .onDeadExecutionRevive()
                .execute((turn, context) -> {
                    if (!worker.takeTurn(turn.getId())) {
                        return new CompletionHandler.OnCompleteRemove<>();
                    }
                    return (ended, operations) -> {
                        operations.reschedule(ended, Instants.now());
                        queue.wake();
                    };
                });
    }

    /** A scheduler that is never started still queues turns for the other replicas. */
    @Bean
    @ConditionalOnBooleanProperty(name = "packsight.training", havingValue = false)
    DbSchedulerStarter noTraining() {
        return () -> {};
    }
}
