package dev.packsight.registry;

import dev.packsight.catalog.BatteryType;
import jakarta.persistence.Column;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import org.hibernate.annotations.Immutable;
import org.jspecify.annotations.Nullable;

@Entity
@Immutable
class ModelVersion {

    @EmbeddedId
    private VersionKey key;

    @Column(name = "job_id")
    private String jobId;

    private String report;
    private String exposure;
    private String artifact;

    @Column(name = "trained_type")
    private @Nullable String trainedType;

    protected ModelVersion() {}

    ModelVersion(VersionKey key, VersionReport report, Exposure exposure, String artifact, BatteryType type) {
        this.trainedType = StoredJson.MAPPER.writeValueAsString(type);
        this.key = key;
        this.jobId = report.provenance().job();
        this.report = StoredJson.MAPPER.writeValueAsString(report);
        this.exposure = StoredJson.MAPPER.writeValueAsString(exposure);
        this.artifact = artifact;
    }

    int number() {
        return key.version();
    }

    VersionReport report() {
        return StoredJson.MAPPER.readValue(report, VersionReport.class);
    }

    Exposure exposure() {
        return StoredJson.MAPPER.readValue(exposure, Exposure.class);
    }

    TypeEdit editTo(BatteryType now) {
        return TypeEdit.of(trainedType, now);
    }

    String artifact() {
        return artifact;
    }
}
