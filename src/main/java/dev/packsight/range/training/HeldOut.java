package dev.packsight.range.training;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.range.model.Course;
import dev.packsight.range.model.Habits;
import dev.packsight.range.model.RangeModel;
import dev.packsight.range.model.Route;
import dev.packsight.range.model.Trip;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apiguardian.api.API;

/**
 * A forecast of a trip that the model did not learn from.
 *
 * @param actual the reported fall of the gauge
 * @param predicted the forecast fall
 * @param moved the forecast charge that went out or came back
 * @param chargeMiss the counted charge less the forecast one; NaN without a current
 */
public record HeldOut(double actual, double predicted, double moved, double chargeMiss) {

    public HeldOut(double actual, double predicted, double moved) {
        this(actual, predicted, moved, Double.NaN);
    }

    /** Forecasts trips from their bare plans, as a request would, with habits learned from {@code known} alone. */
    public static List<HeldOut> of(RangeModel model, List<Trip> known, List<Trip> trips) {
        return of(model, known, trips, Set.of());
    }

    /** The same, where the plans also give these inputs. */
    static List<HeldOut> of(RangeModel model, List<Trip> known, List<Trip> trips, Set<String> given) {
        Map<List<String>, Habits> habits = new HashMap<>();
        return trips.stream()
                .map(trip -> {
                    Habits own = habits.computeIfAbsent(
                            List.of(trip.battery(), trip.driver() == null ? "" : trip.driver()),
                            key -> habits(model, known, trip));
                    Map<String, double[]> inputs = new HashMap<>(trip.route().inputs());
                    inputs.keySet().retainAll(given);
                    Route route = trip.route().withInputs(inputs).orAmbient(model.usualAmbientC());
                    return of(model, trip, Course.of(model, route, trip.startPercent(), own), own);
                })
                .toList();
    }

    static HeldOut of(RangeModel model, Trip trip, Course course, Habits habits) {
        double counted = habits.gain() * model.core().percentPerAh() * trip.totalAh();
        return new HeldOut(
                trip.dropPercent(),
                Math.min(trip.startPercent(), course.drop()),
                course.totalMoved(),
                model.core().percentPerAh() > 0
                        ? counted - Arrays.stream(course.run().charge()).sum()
                        : Double.NaN);
    }

    private static Habits habits(RangeModel model, List<Trip> known, Trip trip) {
        List<Trip> own = known.stream()
                .filter(other -> other.battery().equals(trip.battery()))
                .toList();
        List<Trip> latest = own.subList(Math.max(0, own.size() - RangeModel.PROFILE_TRIPS), own.size());
        return model.profile(trip.battery(), trip.driver(), latest).habits();
    }

    /** The same forecast with the error of its charge, if that was counted. */
    Optional<HeldOut> ofCharge() {
        return Double.isNaN(chargeMiss) ? Optional.empty() : Optional.of(new HeldOut(chargeMiss, 0, moved));
    }

    public double error() {
        return Math.abs(actual - predicted);
    }

    /** The sum of the absolute errors over the sum of the falls, in percent. */
    public static double errorPercent(List<HeldOut> trips) {
        double fall = trips.stream().mapToDouble(HeldOut::actual).sum();
        return 100 * trips.stream().mapToDouble(HeldOut::error).sum() / Math.max(1e-9, Math.abs(fall));
    }

    /** The same with signs: positive where the forecasts were optimistic. */
    @API(status = INTERNAL)
    public static double biasPercent(List<HeldOut> trips) {
        double fall = trips.stream().mapToDouble(HeldOut::actual).sum();
        return 100 * (fall - trips.stream().mapToDouble(HeldOut::predicted).sum()) / Math.max(1e-9, Math.abs(fall));
    }

    public static double rmse(List<HeldOut> trips) {
        return Math.sqrt(trips.stream()
                .mapToDouble(trip -> trip.error() * trip.error())
                .average()
                .orElse(0));
    }
}
