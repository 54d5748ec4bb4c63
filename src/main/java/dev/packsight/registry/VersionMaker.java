package dev.packsight.registry;

import dev.packsight.catalog.Battery;
import dev.packsight.catalog.BatteryType;
import dev.packsight.catalog.Catalog;
import dev.packsight.numerics.Decimals;
import dev.packsight.numerics.Progress;
import dev.packsight.platform.Instants;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.springframework.boot.info.BuildProperties;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** Trains a job's model, sets it against the active version, and stores it. */
@Component
class VersionMaker {

    /** The rest of a job is the comparison with the active version. */
    private static final double TRAINING_SHARE = 0.95;

    private final JobQueue queue;
    private final Kinds kinds;
    private final Catalog catalog;
    private final Models models;
    private final ModelVersions versions;
    private final TransactionTemplate transaction;
    private final String codeVersion;

    VersionMaker(
            JobQueue queue,
            Kinds kinds,
            Catalog catalog,
            Models models,
            ModelVersions versions,
            TransactionTemplate transaction,
            BuildProperties build) {
        this.queue = queue;
        this.kinds = kinds;
        this.catalog = catalog;
        this.models = models;
        this.versions = versions;
        this.transaction = transaction;
        this.codeVersion = String.valueOf(build.getVersion());
    }

    void make(JobQueue.Claim claim, Progress progress) {
        train(kinds.named(claim.job().view().kind()), claim, progress);
    }

    private <O extends TrainingOptions, M> void train(ModelKind<O, M> kind, JobQueue.Claim claim, Progress progress) {
        long startNanos = System.nanoTime();
        TrainingJob job = claim.job();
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
                kind.formatOf(trained.model()),
                Decimals.round((System.nanoTime() - startNanos) / 1e9, 2));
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
                    StoredJson.MAPPER.valueToTree(training.options().withDefaults()),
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
                            claim,
                            type,
                            kind.name(),
                            key -> new ModelVersion(key, report, exposure, artifact, type),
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
        if (!active.editTo(type).warnings(kind, activeVersion).isEmpty()) {
            return new Promotion(true, "The type has changed since version " + activeVersion + " was trained.");
        }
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
            JobQueue.Claim claim,
            BatteryType type,
            String kind,
            Function<VersionKey, ModelVersion> version,
            Promotion promotion) {
        queue.change(claim, job -> {
            int number = versions.lastNumber(type.fleet(), type.id(), kind) + 1;
            versions.saveAndFlush(version.apply(VersionKey.of(type, kind, number)));
            if (promotion.automatic()) {
                models.activate(type, kind, number);
            }
            job.succeed(number);
        });
    }
}
