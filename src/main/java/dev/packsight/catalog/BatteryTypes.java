package dev.packsight.catalog;

import dev.packsight.platform.FleetKey;
import java.util.List;
import java.util.Optional;
import org.springframework.data.domain.Limit;
import org.springframework.data.repository.Repository;

interface BatteryTypes extends Repository<BatteryTypeRow, FleetKey> {

    BatteryTypeRow saveAndFlush(BatteryTypeRow type);

    Optional<BatteryTypeRow> findById(FleetKey key);

    List<BatteryTypeRow> findByKeyFleetIdAndKeyIdGreaterThanOrderByKeyId(String fleet, String after, Limit limit);

    void deleteById(FleetKey key);
}
