package dev.packsight.range;

import dev.packsight.history.samples.Channel;
import dev.packsight.history.samples.Samples;
import dev.packsight.numerics.Series;
import dev.packsight.range.model.Leg;
import dev.packsight.range.model.Route;
import dev.packsight.range.model.Trip;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Trips from polls that are minutes apart. Their distance and fall of charge are known, but their duration is only an
 * upper bound: the vehicle may have been parked for much of the time between two polls.
 */
final class PolledTrips {
    /** Samples that are further apart than this say nothing of the speed between them. */
    static final double LEAST_INTERVAL_S = 150;

    /** A slower mean speed is taken for driving at this one, and parking for the rest of the time. */
    private static final double TOWN_KMH = 30;
    /** A state of charge that rises by more than its rounding was charged between the polls. */
    private static final double CHARGED_PERCENT = 1;

    private static final double FASTEST_KMH = 200;

    private record Poll(double timeS, double socPercent, double odometerKm, double altitudeM, double ambientC) {
        boolean leadsTo(Poll next) {
            double km = next.odometerKm - odometerKm;
            return km >= 0
                    && km <= FASTEST_KMH * (next.timeS - timeS) / 3600
                    && next.socPercent <= socPercent + CHARGED_PERCENT;
        }
    }

    private PolledTrips() {}

    /** One trip for each run of polls without a charge or a fault of the odometer, in order. */
    static List<Trip> cut(String battery, @Nullable String driver, Samples samples, double stepS) {
        List<Trip> trips = new ArrayList<>();
        List<Poll> polls = polls(samples);
        int from = 0;
        for (int to = 1; to <= polls.size(); to++) {
            if (to == polls.size() || !polls.get(to - 1).leadsTo(polls.get(to))) {
                trip(battery, driver, polls.subList(from, to), stepS).ifPresent(trips::add);
                from = to;
            }
        }
        return trips;
    }

    private static List<Poll> polls(Samples samples) {
        double[] timesS = samples.elapsedS();
        double[] soc = samples.numbers(Channel.SOC_PERCENT);
        double[] odometer = samples.numbers(Channel.ODOMETER_KM);
        Series altitude = new Series(timesS, samples.numbers(Channel.ALTITUDE_M), Double.MAX_VALUE);
        Series ambient = new Series(timesS, samples.numbers(Channel.AMBIENT_C), Double.MAX_VALUE);
        Series distance = new Series(timesS, odometer, Double.MAX_VALUE);
        return IntStream.range(0, timesS.length)
                .filter(row -> !Double.isNaN(soc[row]))
                .mapToObj(row -> new Poll(
                        timesS[row],
                        soc[row],
                        distance.at(timesS[row]),
                        altitude.isEmpty() ? 0 : altitude.at(timesS[row]),
                        ambient.at(timesS[row])))
                .toList();
    }

    /** Each interval becomes a leg of whole steps, over which the state of charge falls evenly. */
    private static Optional<Trip> trip(String battery, @Nullable String driver, List<Poll> polls, double stepS) {
        List<Leg> legs = new ArrayList<>();
        DoubleStream.Builder soc = DoubleStream.builder();
        Poll start = polls.get(0);
        soc.add(start.socPercent());
        for (Poll end : polls) {
            double km = end.odometerKm() - start.odometerKm();
            if (km > 0) {
                long steps =
                        Math.max(1, Math.round(Math.min(end.timeS() - start.timeS(), 3600 * km / TOWN_KMH) / stepS));
                legs.add(new Leg(km, steps * stepS, end.altitudeM() - start.altitudeM(), end.ambientC(), Map.of()));
                for (int step = 1; step <= steps; step++) {
                    soc.add(start.socPercent() + (end.socPercent() - start.socPercent()) * step / steps);
                }
            }
            start = end;
        }
        Route route = Route.of(legs, stepS, Double.NaN);
        double[] noCurrent = new double[route.steps()];
        Arrays.fill(noCurrent, Double.NaN);
        return route.steps() < TripCutter.MIN_STEPS
                ? Optional.empty()
                : Optional.of(new Trip(
                        battery,
                        driver,
                        route,
                        soc.build().toArray(),
                        noCurrent,
                        Double.NaN,
                        polls.get(0).odometerKm(),
                        start.odometerKm()));
    }
}
