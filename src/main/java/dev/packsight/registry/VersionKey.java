package dev.packsight.registry;

import dev.packsight.catalog.BatteryType;
import jakarta.persistence.Embeddable;

@Embeddable
record VersionKey(String fleetId, String typeId, String kind, int version) {

    static VersionKey of(BatteryType type, String kind, int version) {
        return new VersionKey(type.fleet(), type.id(), kind, version);
    }
}
