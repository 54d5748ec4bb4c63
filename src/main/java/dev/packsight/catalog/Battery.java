package dev.packsight.catalog;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A vehicle's pack or a laboratory cell, with its type. */
public record Battery(
        String id,
        BatteryType type,
        @Nullable Instant inServiceSince,
        List<String> tags,
        @Nullable Retirement retired) {

    public String fleet() {
        return type.fleet();
    }
}
