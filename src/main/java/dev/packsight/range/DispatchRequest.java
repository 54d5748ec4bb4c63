package dev.packsight.range;

import dev.packsight.routes.RouteFile;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.Valid;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A planned journey, and the vehicles that might make it. Without `batteries`, `type` or `tag`, all in service are asked.
 *
 * @param legs the legs in order
 * @param socPercent the state of charge at the start, for every vehicle; each one's latest sample's unless set
 * @param ambientC the air temperature; each vehicle's latest sample's unless set
 * @param driver who drives, as named in the samples
 * @param reservePercent the state of charge to stay above; 0 unless set
 * @param batteries only these batteries
 * @param type only batteries of this type
 * @param tag only batteries with this tag
 * @param route in place of legs: a GPX file, GeoJSON or a directions answer
 * @param payloadKg the load beyond what each vehicle usually carries
 */
@Schema(example = """
        {"type": "city-car", "ambientC": 4, "reservePercent": 10,
         "legs": [{"distanceKm": 12, "speedKmh": 40}, {"distanceKm": 95, "speedKmh": 105, "climbM": 150}]}""")
record DispatchRequest(
        @Size(max = 20_000) @Nullable List<@NotNull @Valid LegRequest> legs,
        @DecimalMin("0") @DecimalMax("100") @Nullable Double socPercent,
        @DecimalMin("-70") @DecimalMax("70") @Nullable Double ambientC,
        @Size(max = 200) @Nullable String driver,
        @DecimalMin("0") @DecimalMax("100") @Nullable Double reservePercent,

        @Size(min = 1, max = Dispatcher.MOST_VEHICLES) @Nullable
        List<@NotNull String> batteries,

        @Nullable String type,
        @Nullable String tag,
        @Nullable RouteFile route,
        @DecimalMin("0") @DecimalMax("100000") @Nullable Double payloadKg) {

    RangeRequest plan() {
        return new RangeRequest(socPercent, ambientC, driver, reservePercent, legs, route, payloadKg);
    }
}
