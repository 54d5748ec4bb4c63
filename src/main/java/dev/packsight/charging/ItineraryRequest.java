package dev.packsight.charging;

import dev.packsight.range.LegRequest;
import dev.packsight.range.RangeRequest;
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
 * A planned journey, as for range, and the chargers along it.
 *
 * @param chargers where the vehicle could charge, in any order
 * @param legs the legs in order; give these or a route
 * @param route in place of legs: a GPX file, GeoJSON or a directions answer
 * @param socPercent the state of charge at the start; the latest sample's unless set
 * @param ambientC the air temperature; the latest sample's unless set
 * @param driver who drives, as named in the samples
 * @param reservePercent the state of charge to stay above; 0 unless set
 * @param payloadKg the load beyond what the vehicle usually carries
 * @param stopOverheadS the time that each stop takes besides charging, which counts in the whole time. Unless it is set, none is counted, but a further stop must save three minutes
 */
@Schema(example = """
        {"socPercent": 80, "ambientC": 10, "reservePercent": 10, "legs": [{"distanceKm": 320, "speedKmh": 90}],
         "chargers": [{"atKm": 70, "powerKw": 50, "name": "Mill"}, {"atKm": 140, "powerKw": 150}, {"atKm": 190, "powerKw": 11},
                      {"atKm": 205, "powerKw": 50}, {"atKm": 265, "powerKw": 50}]}""")
record ItineraryRequest(
        @NotNull @Size(max = 300) List<@NotNull @Valid ItineraryCharger> chargers,
        @Size(max = 20_000) @Nullable List<@NotNull @Valid LegRequest> legs,
        @Nullable RouteFile route,
        @DecimalMin("0") @DecimalMax("100") @Nullable Double socPercent,
        @DecimalMin("-70") @DecimalMax("70") @Nullable Double ambientC,
        @Size(max = 200) @Nullable String driver,
        @DecimalMin("0") @DecimalMax("100") @Nullable Double reservePercent,
        @DecimalMin("0") @DecimalMax("100000") @Nullable Double payloadKg,
        @DecimalMin("0") @DecimalMax("7200") @Nullable Double stopOverheadS) {

    /**
     * A charger on the route.
     *
     * @param atKm its distance from the start, along the route
     * @param powerKw the most that it gives
     * @param name what to call it in the answer
     * @param supply ac or dc; unless set, a charger of up to 22 kW, or up to the type's maxAcKw, is ac
     */
    record ItineraryCharger(
            @NotNull @DecimalMin("0") Double atKm,

            @NotNull @DecimalMin("0.001") @DecimalMax("5000")
            Double powerKw,

            @Size(max = 200) @Nullable String name,
            @Nullable Supply supply) {}

    RangeRequest plan() {
        return new RangeRequest(socPercent, ambientC, driver, reservePercent, legs, route, payloadKg);
    }
}
