package dev.packsight.catalog;

import dev.packsight.platform.FleetKey;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "battery")
class BatteryRow {

    @EmbeddedId
    private FleetKey key;

    private String typeId;
    private @Nullable Instant inServiceSince;
    private List<String> tags;
    private @Nullable Retirement retired;

    protected BatteryRow() {}

    BatteryRow(FleetKey key, BatterySpec spec) {
        this.key = key;
        this.typeId = spec.type();
        this.inServiceSince = spec.inServiceSince();
        this.tags = spec.tags() == null
                ? List.of()
                : spec.tags().stream().distinct().toList();
        this.retired = spec.retired();
    }

    String typeId() {
        return typeId;
    }

    Battery value(BatteryType type) {
        return new Battery(key.id(), type, inServiceSince, List.copyOf(tags), retired);
    }
}
