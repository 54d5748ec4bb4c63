package dev.packsight.catalog;

import dev.packsight.platform.FleetKey;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.repository.Repository;

interface Batteries extends Repository<BatteryRow, FleetKey> {

    BatteryRow saveAndFlush(BatteryRow battery);

    Optional<BatteryRow> findById(FleetKey key);

    List<BatteryRow> findByKeyFleetIdAndTypeIdOrderByKeyId(String fleet, String type);

    long countByKeyFleetIdAndTypeId(String fleet, String type);

    /** Each filter holds only if it is not null. */
    @Query(nativeQuery = true, value = """
            select * from battery
            where fleet_id = :fleet and id > :after
              and (cast(:type as text) is null or type_id = :type)
              and (cast(:tag as text) is null or :tag = any(tags))
              and (cast(:ids as text[]) is null or id = any(cast(:ids as text[])))
            order by id limit :count""")
    List<BatteryRow> page(
            String fleet,
            String after,
            @Nullable String type,
            @Nullable String tag,
            String @Nullable [] ids,
            int count);

    void deleteById(FleetKey key);
}
