package dev.packsight.registry;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Limit;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.repository.Repository;

interface ModelVersions extends Repository<ModelVersion, VersionKey> {

    /** A version without its artifact, which may be large. */
    record Listed(int version, String report, @Nullable String trainedType) {}

    String OF_MODEL = " from ModelVersion where key.fleetId = :fleet and key.typeId = :type and key.kind = :kind";

    ModelVersion saveAndFlush(ModelVersion version);

    Optional<ModelVersion> findById(VersionKey key);

    @Query("select key.version, report, trainedType" + OF_MODEL + " and key.version > :after order by key.version")
    List<Listed> list(String fleet, String type, String kind, int after, Limit limit);

    @Query("select coalesce(max(key.version), 0)" + OF_MODEL)
    int lastNumber(String fleet, String type, String kind);
}
