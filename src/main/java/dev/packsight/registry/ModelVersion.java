package dev.packsight.registry;

import jakarta.persistence.Column;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import org.hibernate.annotations.Immutable;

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

    protected ModelVersion() {}

    ModelVersion(VersionKey key, VersionReport report, Exposure exposure, String artifact) {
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

    String artifact() {
        return artifact;
    }
}
