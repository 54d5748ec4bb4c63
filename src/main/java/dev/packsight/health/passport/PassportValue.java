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
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
record PassportValue(
        @JsonIgnore String name,
        @JsonIgnore double value,
        @Nullable Estimate estimate,
        @Nullable Instant lastUpdate) {

    static PassportValue of(String name, Estimate estimate, @Nullable Instant time) {
        return new PassportValue(name, estimate.value(), estimate, Instants.clockTime(time));
    }

    static PassportValue of(String name, double value, @Nullable Instant time) {
        return new PassportValue(name, value, null, Instants.clockTime(time));
    }

    @JsonAnyGetter
    Map<String, Double> named() {
        return Map.of(name + "Value", value);
    }
}
