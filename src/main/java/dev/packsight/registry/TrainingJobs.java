package dev.packsight.registry;

import dev.packsight.platform.FleetKey;
import jakarta.persistence.LockModeType;
import java.util.List;
import java.util.Optional;
import org.springframework.data.domain.Limit;
import org.springframework.data.jpa.repository.Lock;
import org.springframework.data.repository.Repository;

interface TrainingJobs extends Repository<TrainingJob, FleetKey> {

    TrainingJob saveAndFlush(TrainingJob job);

    long countByKeyFleetIdAndFinishedAtIsNull(String fleet);

    @Lock(LockModeType.PESSIMISTIC_WRITE)
    Optional<TrainingJob> findFirstLockedByTurnAndFinishedAtIsNull(String turn);

    Optional<TrainingJob> findById(FleetKey key);

    boolean existsByKeyFleetIdAndTypeIdAndKindAndFinishedAtIsNull(String fleet, String type, String kind);

    @Lock(LockModeType.PESSIMISTIC_WRITE)
    Optional<TrainingJob> findLockedByKey(FleetKey key);

    List<TrainingJob> findByKeyFleetIdAndKeyIdGreaterThanOrderByKeyId(String fleet, String after, Limit limit);
}
