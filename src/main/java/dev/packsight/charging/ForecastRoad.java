package dev.packsight.charging;

import dev.packsight.numerics.Estimate;
import dev.packsight.range.model.Course;
import dev.packsight.range.model.Forecaster;
import dev.packsight.range.model.Leg;
import dev.packsight.range.model.Plan;
import dev.packsight.range.model.Stretch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A planned trip between its chargers, as the range model has it. Driving on from a stop is a new trip: the cabin warms
 * up again, and the doubt begins again from nothing, since the charge was brought to a known level.
 */
final class ForecastRoad implements StopSearch.Road {
    /** No stretch that takes this much charge can be driven, so the course from a charger ends there. */
    private static final double HORIZON_PERCENT = 130;

    private final Plan plan;
    /** By place, the driving time from the start. */
    private final double[] timesS;
    /** By charger and whole percent, the time from empty. */
    private final double[][] chargingS;
    /** From a place to each later one, null beyond the horizon. */
    private final @Nullable Stretch[][] stretches;

    /** The chargers are in the order of the route. */
    ForecastRoad(Forecaster forecaster, Plan plan, double[] chargersKm, List<ChargeCurve> curves) {
        this.plan = plan;
        timesS = DoubleStream.concat(
                        DoubleStream.concat(
                                DoubleStream.of(0), Arrays.stream(chargersKm).map(this::timeAtKm)),
                        DoubleStream.of(
                                plan.legs().stream().mapToDouble(Leg::durationS).sum()))
                .toArray();
        chargingS = curves.stream()
                .map(curve -> IntStream.rangeClosed(0, UsualCurve.POINTS)
                        .mapToDouble(level -> curve.seconds(0, level))
                        .toArray())
                .toArray(double[][]::new);
        stretches = new Stretch[timesS.length][timesS.length];
        Course whole = forecaster.course(plan);
        // The trees cost more than all else, and know trips only from their start.
        Forecaster later = new Forecaster(forecaster.model().withoutForests(), forecaster.profile());
        for (int from = 0; from < timesS.length - 1; from++) {
            double untilS = horizonS(whole, timesS[from]);
            boolean isWhole = timesS[from] == 0 && untilS >= drivingS();
            Plan onward = isWhole ? plan : between(timesS[from], untilS);
            Course course = isWhole || onward.legs().isEmpty() ? whole : later.course(onward);
            for (int to = from + 1; to < timesS.length && timesS[to] <= untilS; to++) {
                stretches[from][to] = new Stretch(forecaster, plan, course, timesS[to] - timesS[from]);
            }
        }
    }

    double drivingS() {
        return timesS[timesS.length - 1];
    }

    @Override
    public int places() {
        return timesS.length;
    }

    /** A charger where the vehicle stands is reached even from below the reserve. */
    @Override
    public double probability(int from, int to, double startPercent) {
        Stretch stretch = stretches[from][to];
        return timesS[to] == 0 ? 1 : stretch == null ? 0 : stretch.probability(startPercent);
    }

    @Override
    public double arrivalPercent(int from, int to, double startPercent) {
        return Objects.requireNonNull(stretches[from][to]).arrivalPercent(startPercent);
    }

    Estimate arrival(int from, int to, double startPercent) {
        return Objects.requireNonNull(stretches[from][to]).arrival(startPercent);
    }

    @Override
    public double chargingS(int place, double socPercent) {
        double[] byLevel = chargingS[place - 1];
        int below = (int) Math.min(UsualCurve.POINTS - 1, socPercent);
        return byLevel[below] + (socPercent - below) * (byLevel[below + 1] - byLevel[below]);
    }

    /** The plan of one stretch. */
    Plan planOf(int from, int to, double startPercent) {
        return new Plan(
                startPercent,
                plan.ambientC(),
                plan.reservePercent(),
                between(timesS[from], timesS[to]).legs(),
                plan.massRatio(),
                plan.speedsAssumed());
    }

    private Plan between(double fromS, double toS) {
        List<Leg> legs = new ArrayList<>();
        double startS = 0;
        for (Leg leg : plan.legs()) {
            double share = (Math.min(toS, startS + leg.durationS()) - Math.max(fromS, startS)) / leg.durationS();
            if (share > 1e-9) {
                legs.add(new Leg(
                        share * leg.distanceKm(),
                        share * leg.durationS(),
                        share * leg.climbM(),
                        leg.ambientC(),
                        leg.inputs()));
            }
            startS += leg.durationS();
        }
        return plan.withLegs(legs);
    }

    /** When the vehicle first gets there. */
    private double timeAtKm(double km) {
        double seconds = 0;
        double leftKm = km;
        for (int i = 0; i < plan.legs().size() && leftKm > 0; i++) {
            Leg leg = plan.legs().get(i);
            seconds += leg.durationS() * Math.min(1, leftKm / leg.distanceKm());
            leftKm -= leg.distanceKm();
        }
        return seconds;
    }

    private static double horizonS(Course whole, double fromS) {
        double[] durationsS = whole.run().route().durationS();
        double seconds = 0;
        double drawn = 0;
        for (int step = 0; step < durationsS.length; step++) {
            seconds += durationsS[step];
            drawn = seconds <= fromS ? 0 : Math.max(0, drawn + whole.run().charge()[step]);
            if (drawn > HORIZON_PERCENT) {
                return seconds;
            }
        }
        return Double.POSITIVE_INFINITY;
    }
}
