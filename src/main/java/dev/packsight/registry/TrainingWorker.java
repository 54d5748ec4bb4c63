package dev.packsight.registry;

import dev.packsight.catalog.Battery;
import dev.packsight.catalog.BatteryType;
import dev.packsight.catalog.Catalog;
import dev.packsight.numerics.NotEnoughDataException;
import dev.packsight.numerics.Progress;
import dev.packsight.platform.FleetKey;
import dev.packsight.platform.Instants;
import dev.packsight.platform.Problem;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.info.BuildProperties;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.dao.DataAccessException;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.transaction.TransactionException;
import org.springframework.transaction.support.TransactionTemplate;

/** Runs a job to its end. An exception that leaves here has the scheduler try the job again. */
@Component
class TrainingWorker {

    private static final Logger LOG = LoggerFactory.getLogger(TrainingWorker.class);
    private static final long REPORT_EVERY_NANOS = TimeUnit.MILLISECONDS.toNanos(300);

    /** The rest of a job is the comparison with the active version. */
    private static final double TRAINING_SHARE = 0.95;

    private final TrainingJobs jobs;
    private final Kinds kinds;
    private final Catalog catalog;
    private final Models models;
    private final ModelVersions versions;
    private final TransactionTemplate transaction;
    private final String codeVersion;
    private volatile boolean stopping;

    TrainingWorker(
            TrainingJobs jobs,
            Kinds kinds,
            Catalog catalog,
            Models models,
            ModelVersions versions,
            TransactionTemplate transaction,
            BuildProperties build) {
        this.jobs = jobs;
        this.kinds = kinds;
        this.catalog = catalog;
        this.models = models;
        this.versions = versions;
        this.transaction = transaction;
        this.codeVersion = String.valueOf(build.getVersion());
    }

    @EventListener(ContextClosedEvent.class)
    void stop() {
        stopping = true;
    }

    void run(FleetKey key) {
        Optional<TrainingJob> started = change(key, TrainingJob::start).filter(TrainingJob::isRunning);
        if (started.isEmpty()) {
            return;
        }
        try {
            train(kinds.named(started.get().view().kind()), started.get());
        } catch (DataAccessException | TransactionException databaseAway) {
            throw databaseAway;
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError failure) {
            if (stopping) {
                throw failure;
            }
            // A cancelled job has ended already, and stays as it is.
            change(key, job -> job.fail(asProblem(failure, key)));
        }
    }

    private <O, M> void train(ModelKind<O, M> kind, TrainingJob job) {
        long startNanos = System.nanoTime();
        Progress progress = progressOf(job.key());
        BatteryType type = catalog.type(job.key().fleetId(), job.view().type());
        Training<O> training = kinds.prepare(kind, type, job.request());
        Trained<M> trained = kind.train(training, progress.part(0, TRAINING_SHARE));
        VersionReport.Provenance provenance = new VersionReport.Provenance(
                Instants.now(),
                job.key().id(),
                training.batteries().stream().map(Battery::id).toList(),
                trained.dataFingerprint(),
                training.seed(),
                codeVersion,
                kind.artifactFormat(),
                Math.round((System.nanoTime() - startNanos) / 1e7) / 100.0);
        String artifact = StoredJson.writeArtifact(kind, trained.model());
        Exposure exposure = new Exposure(trained.trainedUnits(), trained.heldOutErrors());
        boolean settled = false;
        while (!settled) {
            Optional<Integer> active = models.activeVersion(type, kind.name());
            Promotion promotion = trained.objection() != null
                    ? new Promotion(false, trained.objection())
                    : active.map(version ->
                                    contest(kind, type, artifact, exposure, version, progress.part(TRAINING_SHARE, 1)))
                            .orElse(Promotion.FIRST);
            VersionReport report = new VersionReport(
                    provenance,
                    StoredJson.MAPPER.valueToTree(trained.options()),
                    trained.evaluation(),
                    StoredJson.MAPPER.valueToTree(trained.diagnostics()),
                    trained.validity(),
                    promotion);
            settled = transaction.execute(status -> {
                models.lock(type);
                // If another version became active meanwhile, that is the one to beat.
                boolean current = models.activeVersion(type, kind.name()).equals(active);
                if (current) {
                    publish(
                            job.key(),
                            type,
                            kind.name(),
                            key -> new ModelVersion(key, report, exposure, artifact),
                            promotion);
                }
                return current;
            });
        }
    }

    /** Both are judged on all the type's data, so a version trained on a few odd batteries cannot win on those alone. */
    private <M> Promotion contest(
            ModelKind<?, M> kind,
            BatteryType type,
            String artifact,
            Exposure exposure,
            int activeVersion,
            Progress progress) {
        ModelVersion active = models.version(type, kind.name(), activeVersion);
        List<Battery> batteries = catalog.batteriesOf(type);
        Map<String, Double> candidateErrors =
                kind.errors(StoredJson.readArtifact(kind, artifact), type, batteries, progress.part(0, 0.5));
        Map<String, Double> activeErrors =
                kind.errors(StoredJson.readArtifact(kind, active.artifact()), type, batteries, progress.part(0.5, 1));
        return Promotion.compare(
                exposure.unseen(candidateErrors), active.exposure().unseen(activeErrors), activeVersion);
    }

    /** The version and the job's end are one transaction, so a job that is delivered twice makes one version. */
    private void publish(
            FleetKey key,
            BatteryType type,
            String kind,
            Function<VersionKey, ModelVersion> version,
            Promotion promotion) {
        jobs.findLockedByKey(key).filter(TrainingJob::isRunning).ifPresent(job -> {
            int number = versions.lastNumber(type.fleet(), type.id(), kind) + 1;
            versions.saveAndFlush(version.apply(VersionKey.of(type, kind, number)));
            if (promotion.automatic()) {
                models.activate(type, kind, number);
            }
            job.succeed(number);
        });
    }

    private Progress progressOf(FleetKey key) {
        AtomicLong dueNanos = new AtomicLong(System.nanoTime());
        AtomicBoolean unwanted = new AtomicBoolean();
        return fraction -> {
            long due = dueNanos.get();
            long now = System.nanoTime();
            if (now - due >= 0 && dueNanos.compareAndSet(due, now + REPORT_EVERY_NANOS)) {
                unwanted.set(change(key, job -> job.advance(fraction))
                        .filter(TrainingJob::isRunning)
                        .isEmpty());
            }
            if (stopping || unwanted.get()) {
                throw new CancellationException(stopping ? "The service is stopping" : "The job was cancelled");
            }
        };
    }

    /** Empty if the job is gone, with its type. */
    private Optional<TrainingJob> change(FleetKey key, Consumer<TrainingJob> change) {
        return transaction.execute(status -> {
            Optional<TrainingJob> job = jobs.findLockedByKey(key);
            job.ifPresent(change);
            return job;
        });
    }

    private static Problem asProblem(Throwable failure, FleetKey key) {
        if (failure instanceof Problem problem) {
            return problem;
        }
        if (failure instanceof NotEnoughDataException) {
            return Problem.unprocessable(String.valueOf(failure.getMessage()));
        }
        if (!(failure instanceof CancellationException)) {
            LOG.error("Training job {} of fleet {} failed", key.id(), key.fleetId(), failure);
        }
        return new Problem(
                HttpStatus.INTERNAL_SERVER_ERROR,
                failure instanceof OutOfMemoryError
                        ? "Training ran out of memory. Name fewer batteries, or give the service a larger heap."
                        : "Training failed unexpectedly; the service's log has the cause.");
    }
}
