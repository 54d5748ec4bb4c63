package dev.packsight.fade;

import dev.packsight.platform.Problem;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What to forecast. Every field is optional.
 *
 * @param at the points of the battery's life to estimate; unless set, eleven from its last check-up to its end of life
 * @param usage its use after its last check-up; unless set, its own so far, or for a new battery the fleet's
 * @param scenarios other uses, each compared with usage; for a new battery without usage, with the first of them
 * @param reference the name of a scenario to compare all scenarios with instead
 */
@Schema(example = """
        {"at": [{"ageDays": 1826}, {"ageDays": 2922}],
         "scenarios": [
           {"name": "wall box", "usage": {"distanceKmPerYear": 20000, "chargerShares": {"l2": 1}}},
           {"name": "fast charging", "usage": {"distanceKmPerYear": 20000, "chargerShares": {"l2": 0.3, "l3": 0.7}}},
           {"name": "hot depot", "usage": {"distanceKmPerYear": 20000, "chargerShares": {"l2": 1},
                                           "hourlyTemperatureC": [22, 20, 24, 31, 36, 37, 32, 26]}},
           {"name": "peak shaving", "usage": {"distanceKmPerYear": 20000, "chargerShares": {"l2": 1},
                                              "gridServices": [{"kind": "peakShaving", "hours": 2, "powerKw": 6.6, "daysPerYear": 250}]}}]}""")
record FadeRequest(
        @Size(max = 1000) @Nullable List<@NotNull @Valid FadeAt> at,
        @Valid @Nullable FadeUsage usage,
        @Size(max = 20) @Nullable List<@NotNull @Valid FadeScenario> scenarios,
        @Size(max = 200) @Nullable String reference) {

    static final FadeRequest EMPTY = new FadeRequest(null, null, null, null);

    private static final int MOST_POINTS = 5000;

    /** Each point is worked out for each use, from every draw. */
    void checkSize() {
        int points = at == null || scenarios == null ? 0 : at.size() * scenarios.size();
        if (points > MOST_POINTS) {
            throw Problem.badRequest(
                    "at and scenarios together ask for %d points, and the limit is %d. Send fewer of either."
                            .formatted(points, MOST_POINTS));
        }
    }

    /**
     * A point of a life, by exactly one measure.
     *
     * @param time a date or a time; a new battery's life begins today
     * @param ageDays the days since its life began
     * @param equivalentFullCycles the charge drawn in its life, over the rated capacity
     * @param cycle the number of a cycle
     * @param odometerKm the distance driven in its life
     */
    @Schema(example = "{\"ageDays\": 1826}")
    record FadeAt(
            @Nullable Instant time,
            @PositiveOrZero @Nullable Double ageDays,
            @PositiveOrZero @Nullable Double equivalentFullCycles,
            @PositiveOrZero @Nullable Double cycle,
            @PositiveOrZero @Nullable Double odometerKm) {
        @Nullable
        Double on(Axis axis) {
            return switch (axis) {
                case DAYS -> ageDays;
                case FULL_CYCLES -> equivalentFullCycles;
                case CYCLE -> cycle;
                case DISTANCE -> odometerKm;
            };
        }
    }

    /**
     * A use to compare.
     *
     * @param name what the answer calls it
     * @param usage the use; unless set, the battery's own so far, or for a new battery the fleet's
     */
    record FadeScenario(
            @NotBlank @Size(max = 200) String name,
            @Valid @Nullable FadeUsage usage) {}
}
