package dev.packsight.access;

import dev.packsight.platform.FleetKey;
import java.util.List;
import java.util.Optional;
import org.springframework.data.domain.Limit;
import org.springframework.data.repository.Repository;

interface ApiKeys extends Repository<ApiKey, FleetKey> {

    ApiKey save(ApiKey key);

    Optional<ApiKey> findById(FleetKey key);

    Optional<ApiKey> findByKeyFleetIdAndSha256(String fleet, String sha256);

    List<ApiKey> findByKeyFleetIdAndKeyIdGreaterThanOrderByKeyId(String fleet, String after, Limit limit);

    long countByKeyFleetIdAndRoleAndBatteriesIsNull(String fleet, Role role);

    void delete(ApiKey key);
}
