package dev.packsight.health.passport;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import dev.packsight.numerics.Estimate;
import dev.packsight.platform.Instants;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One figure of a passport. It stands under the attribute's name with `Value` added, such as `capacityFadeValue`.
 *
 * @param estimate the same figure with its interval, where it has one
 * @param lastUpdate when it held, if the data has clock times
 * @param lowerBound true where the record may not cover the whole life, so that the true figure may be higher
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
record PassportValue(
        @JsonIgnore String name,
        @JsonIgnore double value,
        @Nullable Estimate estimate,
        @Nullable Instant lastUpdate,
        @Nullable Boolean lowerBound) {

    static PassportValue of(String name, Estimate estimate, @Nullable Instant time) {
        return new PassportValue(name, estimate.value(), estimate, Instants.clockTime(time), null);
    }

    static PassportValue of(String name, double value, @Nullable Instant time) {
        return new PassportValue(name, value, null, Instants.clockTime(time), null);
    }

    /** As a count of what was recorded. */
    PassportValue recorded(boolean sinceNew) {
        return new PassportValue(name, value, estimate, lastUpdate, sinceNew ? null : true);
    }

    @JsonAnyGetter
    Map<String, Double> named() {
        return Map.of(name + "Value", value);
    }
}
