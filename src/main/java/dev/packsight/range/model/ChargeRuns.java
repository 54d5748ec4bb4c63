package dev.packsight.range.model;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.numerics.Estimate;
import java.util.ArrayList;
import java.util.List;
import org.apiguardian.api.API;

/**
 * How a vehicle's use per kilometre behaves over runs of many trips, which is what a range without a plan is about.
 *
 * @param overhead its use with the stops between trips, over that of the trips alone
 * @param share how far a run's use strays from the recent one, as the half-width of a 90% interval of its logarithm
 * @param count how many runs were seen
 */
@API(status = INTERNAL)
public record ChargeRuns(double overhead, double share, int count) {
    private static final double RUN_PERCENT = 40;
    /** The share before any run is seen, and how many runs that counts for. */
    private static final double PRIOR_SHARE = 0.16;

    private static final double PRIOR_RUNS = 4;
    /** The weight of the latest run in the running mean that the next is compared with. */
    private static final double SMOOTHING = 0.4;
    /** Beyond these, what lies between two trips is unrecorded driving, a charge or a long lay-up, and no stop. */
    private static final double STOP_KM = 3;

    private static final double STOP_RISE_PERCENT = 2;
    private static final double STOP_FALL_PERCENT = 8;

    /** Each run's use is taken relative to what its weather should cost, so the season does not count as scatter. */
    static ChargeRuns of(List<Trip> trips, RangeModel model, UsualDriving usual) {
        List<Double> logRatios = new ArrayList<>();
        double driven = 0;
        double stoppedPercent = 0;
        double stoppedKm = 0;
        double km = 0;
        double fall = 0;
        double expected = 0;
        for (int i = 0; i < trips.size(); i++) {
            Trip trip = trips.get(i);
            Trip before = trips.get(Math.max(0, i - 1));
            double gapKm = trip.startKm() - before.endKm();
            double gapPercent = before.startPercent() - before.dropPercent() - trip.startPercent();
            boolean isStop = i > 0
                    && gapKm >= 0
                    && gapKm <= STOP_KM
                    && gapPercent >= -STOP_RISE_PERCENT
                    && gapPercent <= STOP_FALL_PERCENT;
            double tripKm = trip.route().distanceKm();
            double ambientC = Gauge.Start.of(0, trip.route().orAmbient(model.usualAmbientC()))
                    .ambientC();
            driven += trip.dropPercent();
            km += tripKm;
            stoppedPercent += isStop ? gapPercent : 0;
            stoppedKm += isStop ? gapKm : 0;
            fall += trip.dropPercent() + (isStop ? gapPercent : 0);
            expected += (tripKm + (isStop ? gapKm : 0))
                    * usual.percentPerKm(model.core().transition(), Habits.typical(), ambientC);
            if (fall >= RUN_PERCENT && expected > 0) {
                logRatios.add(Math.log(fall / expected));
                fall = 0;
                expected = 0;
            }
        }
        double standing = km > 0 ? stoppedPercent - stoppedKm * driven / km : 0;
        return new ChargeRuns(
                1 + Math.max(0, standing) / (RUN_PERCENT + Math.max(0, driven)), share(logRatios), logRatios.size());
    }

    private static double share(List<Double> logRatios) {
        double squares = PRIOR_RUNS * PRIOR_SHARE * PRIOR_SHARE;
        double level = logRatios.isEmpty() ? 0 : logRatios.get(0);
        for (int i = 1; i < logRatios.size(); i++) {
            double miss = logRatios.get(i) - level;
            squares += Math.pow(Estimate.Z_90 * miss, 2);
            level += SMOOTHING * miss;
        }
        return Math.sqrt(squares / (PRIOR_RUNS + Math.max(0, logRatios.size() - 1)));
    }
}
