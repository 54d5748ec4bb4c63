package dev.packsight.registry;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.packsight.access.Audit;
import dev.packsight.access.AuditAction;
import dev.packsight.catalog.BatteryType;
import dev.packsight.catalog.BatteryTypeDeleted;
import dev.packsight.numerics.NotEnoughDataException;
import dev.packsight.platform.Problem;
import dev.packsight.platform.Warning;
import java.sql.Types;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.jdbc.core.SqlParameterValue;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.event.TransactionalEventListener;

/** Hands out trained models, and keeps which version of each is active. */
@Service
public class Models {

    private static final long CACHED_ARTIFACT_CHARS = 64L << 20;

    private record Loaded(Versioned<?> versioned, int artifactChars) {}

    /** A deleted type's version numbers can come again; a job's id cannot. */
    private record Identity(int version, String jobId) {}

    /** An edit of the type makes a version load again. */
    private record LoadedKey(Identity identity, BatteryType type) {}

    private record ActiveKey(String fleet, String type, String kind) {}

    private final Cache<ActiveKey, Optional<Identity>> active =
            Caffeine.newBuilder().expireAfterWrite(Duration.ofSeconds(2)).build();
    private final ModelVersions versions;
    private final JdbcClient jdbc;
    private final Audit audit;
    private final ApplicationEventPublisher events;
    private final Cache<LoadedKey, Loaded> loaded = Caffeine.newBuilder()
            .maximumWeight(CACHED_ARTIFACT_CHARS)
            .<LoadedKey, Loaded>weigher((key, model) -> model.artifactChars())
            .build();

    Models(ModelVersions versions, JdbcClient jdbc, Audit audit, ApplicationEventPublisher events) {
        this.events = events;
        this.versions = versions;
        this.jdbc = jdbc;
        this.audit = audit;
    }

    /** The warning on an answer that no version gave. {@code instead} says what did. */
    public static Warning untrained(ModelKind<?, ?> kind, BatteryType type, String instead) {
        return new Warning(
                "untrained-prior",
                "No " + kind.name() + " model is active, so " + instead + ". " + howToTrain(kind, type));
    }

    /** The version with this number or a 404; with no number, the active version if there is one. */
    public <M> Optional<Versioned<M>> find(ModelKind<?, M> kind, BatteryType type, @Nullable Integer version) {
        Optional<Identity> identity = identity(kind, type, version);
        if (identity.isEmpty() && version != null) {
            throw noSuchVersion(type, kind.name(), version);
        }
        return identity.map(found -> versioned(kind, type, found));
    }

    /** As {@link #find}, for a model that has no answer until it is trained. */
    public <M> Versioned<M> require(ModelKind<?, M> kind, BatteryType type, @Nullable Integer version) {
        return find(kind, type, version)
                .orElseThrow(() -> new NotEnoughDataException("The type '" + type.id() + "' has no " + kind.name()
                        + " model yet. " + howToTrain(kind, type)));
    }

    /** The active version without a query: a promotion on this replica counts at once, and one on another within two seconds. */
    public <M> Optional<Versioned<M>> findRecent(ModelKind<?, M> kind, BatteryType type) {
        Optional<Identity> identity =
                active.get(new ActiveKey(type.fleet(), type.id(), kind.name()), absent -> identity(kind, type, null));
        return identity.map(found -> versioned(kind, type, found));
    }

    @TransactionalEventListener
    void forget(ModelActivated change) {
        active.invalidate(new ActiveKey(change.type().fleet(), change.type().id(), change.kind()));
    }

    @TransactionalEventListener
    void forget(BatteryTypeDeleted deleted) {
        active.invalidateAll();
    }

    public Optional<Integer> activeVersion(BatteryType type, String kind) {
        return jdbc.sql("select version from active_model where fleet_id = ? and type_id = ? and kind = ?")
                .params(type.fleet(), type.id(), kind)
                .query(Integer.class)
                .optional();
    }

    ModelVersion version(BatteryType type, String kind, int version) {
        return versions.findById(VersionKey.of(type, kind, version))
                .orElseThrow(() -> noSuchVersion(type, kind, version));
    }

    @Transactional
    ModelVersion activate(BatteryType type, String kind, int version) {
        lock(type);
        ModelVersion activated = version(type, kind, version);
        String replaced = activeVersion(type, kind)
                .map(active -> " in place of " + active)
                .orElse("");
        audit.record(type.fleet(), AuditAction.MODEL_PROMOTED, type.id() + "/" + kind, "version " + version + replaced);
        jdbc.sql(
                        "insert into active_model values (?, ?, ?, ?) on conflict (fleet_id, type_id, kind) do update set version = excluded.version")
                .params(type.fleet(), type.id(), kind, version)
                .update();
        events.publishEvent(new ModelActivated(type, kind));
        return activated;
    }

    /** Holds the type's version numbers and active versions until the transaction ends. */
    void lock(BatteryType type) {
        jdbc.sql("select id from battery_type where fleet_id = ? and id = ? for no key update")
                .params(type.fleet(), type.id())
                .query(String.class)
                .optional();
    }

    private Optional<Identity> identity(ModelKind<?, ?> kind, BatteryType type, @Nullable Integer version) {
        return jdbc.sql("""
                select version, job_id from model_version v where fleet_id = ? and type_id = ? and kind = ?
                and version = coalesce(?, (select version from active_model a
                                           where (a.fleet_id, a.type_id, a.kind) = (v.fleet_id, v.type_id, v.kind)))""")
                .params(type.fleet(), type.id(), kind.name(), new SqlParameterValue(Types.INTEGER, version))
                .query((row, number) -> new Identity(row.getInt(1), row.getString(2)))
                .optional();
    }

    private <M> Versioned<M> versioned(ModelKind<?, M> kind, BatteryType type, Identity identity) {
        Versioned<?> cached = loaded.get(
                        new LoadedKey(identity, type),
                        absent -> load(kind, type, version(type, kind.name(), identity.version())))
                .versioned();
        return new Versioned<>(
                cached.ref(), kind.artifactType().cast(cached.model()), cached.validity(), cached.warnings());
    }

    private static <M> Loaded load(ModelKind<?, M> kind, BatteryType type, ModelVersion version) {
        M model = StoredJson.readArtifact(kind, version.artifact());
        TypeEdit edit = version.editTo(type);
        if (Arrays.stream(TypeField.values()).anyMatch(edit::changes)) {
            model = kind.restated(model, edit, version.exposure().trainedUnits());
        }
        return new Loaded(
                new Versioned<>(
                        new ModelRef(kind.name(), version.number()),
                        model,
                        version.report().validity(),
                        edit.warnings(kind, version.number())),
                version.artifact().length());
    }

    private static String howToTrain(ModelKind<?, ?> kind, BatteryType type) {
        return "Train one with POST /v1/battery-types/" + type.id() + "/models/" + kind.name() + ".";
    }

    private static Problem noSuchVersion(BatteryType type, String kind, int version) {
        return Problem.notFound("There is no version %d. GET /v1/battery-types/%s/models/%s lists them."
                .formatted(version, type.id(), kind));
    }
}
