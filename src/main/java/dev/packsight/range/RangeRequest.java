package dev.packsight.range;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.routes.RouteFile;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.Valid;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A planned journey. Every field is optional.
 *
 * @param socPercent the state of charge at the start; the latest sample's unless set
 * @param ambientC the air temperature; the latest sample's unless set
 * @param driver who drives, as named in the samples; their own trips adjust the answer
 * @param reservePercent the state of charge to stay above; 0 unless set
 * @param legs the legs in order; without them or a route the answer is the range in this vehicle's usual driving
 * @param route in place of legs: a GPX file, GeoJSON or a directions answer
 * @param payloadKg the load beyond what the vehicle usually carries
 */
@Schema(example = """
        {"socPercent": 72, "ambientC": 4, "driver": "d-01", "reservePercent": 10,
         "legs": [{"distanceKm": 3, "durationS": 360, "climbM": 8}, {"distanceKm": 18, "speedKmh": 110}]}""")
@API(status = INTERNAL)
public record RangeRequest(
        @DecimalMin("0") @DecimalMax("100") @Nullable Double socPercent,
        @DecimalMin("-70") @DecimalMax("70") @Nullable Double ambientC,
        @Size(max = 200) @Nullable String driver,
        @DecimalMin("0") @DecimalMax("100") @Nullable Double reservePercent,
        @Size(max = 20_000) @Nullable List<@NotNull @Valid LegRequest> legs,
        @Nullable RouteFile route,
        @DecimalMin("0") @DecimalMax("100000") @Nullable Double payloadKg) {

    static final RangeRequest EMPTY = new RangeRequest(null, null, null, null, null, null, null);

    /** Whether no constraint can be broken. Bean Validation takes longer than the forecast, so it sees only the rest. */
    boolean isPlainlyValid() {
        return LegRequest.isWithin(socPercent, 0, 100)
                && LegRequest.isWithin(ambientC, -70, 70)
                && LegRequest.isWithin(reservePercent, 0, 100)
                && LegRequest.isWithin(payloadKg, 0, 100_000)
                && (driver == null || driver.length() <= 200)
                && (legs == null
                        || (legs.size() <= 20_000
                                && legs.stream().allMatch(leg -> leg != null && leg.isPlainlyValid())));
    }
}
