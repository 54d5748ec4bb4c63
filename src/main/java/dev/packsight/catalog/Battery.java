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

    /** Whether it has left service. A retirement that is only planned does not count yet. */
    public boolean isRetiredAt(Instant time) {
        return retired != null && (retired.time() == null || !retired.time().isAfter(time));
    }

    public String fleet() {
        return type.fleet();
    }
}
