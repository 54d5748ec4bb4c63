package dev.packsight.range;

import dev.packsight.history.samples.Channel;
import dev.packsight.history.samples.Samples;
import dev.packsight.numerics.Quantiles;
import dev.packsight.numerics.Series;
import dev.packsight.range.model.Leg;
import dev.packsight.range.model.Route;
import dev.packsight.range.model.Trip;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a trip's samples into steps, by way of the legs that a plan of it would have had.
 *
 * @param stepS the length of a step
 * @param channels the further channels to carry along
 */
record TripCutter(double stepS, List<String> channels) {

    static final int MIN_STEPS = 2;

    /** What happened in a longer silence is unknown, unless the logger is always that slow. */
    private static final double MAX_GAP_S = 60;

    private static final double MAX_GAP_INTERVALS = 3;

    /** One trip for each unbroken stretch that has a state of charge and fills two steps, in order. */
    List<Trip> cut(String battery, @Nullable String driver, Samples samples) {
        if (samples.size() < 2 || !(samples.has(Channel.SPEED_KMH) || samples.has(Channel.ODOMETER_KM))) {
            return List.of();
        }
        double[] timesS = samples.elapsedS();
        double intervalS = medianIntervalS(timesS);
        if (intervalS > PolledTrips.LEAST_INTERVAL_S && samples.has(Channel.ODOMETER_KM)) {
            return PolledTrips.cut(battery, driver, samples, stepS);
        }
        Recording recording = new Recording(samples, timesS, Math.max(MAX_GAP_S, MAX_GAP_INTERVALS * intervalS));
        boolean isTrace = samples.has(Channel.SPEED_KMH) && intervalS <= Route.TRACE_S / 2;
        return recording.stretches().stream()
                .filter(stretch -> stretch.toS() - stretch.fromS() >= MIN_STEPS * stepS)
                .map(stretch -> trip(battery, driver, recording, stretch, isTrace))
                .toList();
    }

    private Trip trip(String battery, @Nullable String driver, Recording recording, Stretch stretch, boolean isTrace) {
        int steps = (int) ((stretch.toS() - stretch.fromS()) / stepS);
        double fromS = stretch.fromS();
        double toS = fromS + steps * stepS;
        Route route = Route.of(legs(recording, fromS, toS, isTrace ? Route.TRACE_S : stepS), stepS, Double.NaN);

        Series soc = recording.series(Channel.SOC_PERCENT.key());
        Series current = recording.series(Channel.CURRENT_A.key());
        double[] socPercent = new double[steps + 1];
        double[] drawnAh = new double[steps];
        socPercent[0] = soc.at(fromS);
        for (int step = 0; step < steps; step++) {
            double startS = fromS + step * stepS;
            double endS = startS + stepS;
            socPercent[step + 1] = step == steps - 1 || soc.covers(endS, endS) ? soc.at(endS) : Double.NaN;
            drawnAh[step] = current.covers(startS, endS) ? -current.mean(startS, endS) * stepS / 3600 : Double.NaN;
        }
        double voltageV = recording.series(Channel.VOLTAGE_V.key()).mean(fromS, toS);
        Series odometer = recording.series(Channel.ODOMETER_KM.key());
        return new Trip(battery, driver, route, socPercent, drawnAh, voltageV, odometer.at(fromS), odometer.at(toS));
    }

    private List<Leg> legs(Recording recording, double fromS, double toS, double legS) {
        Series speed = recording.series(Channel.SPEED_KMH.key());
        Series odometer = recording.series(Channel.ODOMETER_KM.key());
        Series altitude = recording.series(Channel.ALTITUDE_M.key());
        Series ambient = recording.series(Channel.AMBIENT_C.key());
        List<Series> further = channels.stream().map(recording::series).toList();
        List<Leg> legs = new ArrayList<>();
        for (int leg = 0; leg < Math.round((toS - fromS) / legS); leg++) {
            double startS = fromS + leg * legS;
            double endS = startS + legS;
            boolean bySpeed = odometer.isEmpty() || speed.covers(startS, endS);
            double km = bySpeed ? speed.mean(startS, endS) * legS / 3600 : odometer.at(endS) - odometer.at(startS);
            double climbM = altitude.isEmpty() ? 0 : altitude.at(endS) - altitude.at(startS);
            Map<String, Double> inputs = new HashMap<>();
            for (int i = 0; i < further.size(); i++) {
                if (further.get(i).covers(startS, endS)) {
                    inputs.put(channels.get(i), further.get(i).mean(startS, endS));
                }
            }
            // An odometer that was reset or misread must not become a drive at thousands of km/h.
            double plausibleKm = Math.max(0, Math.min(LegRequest.MAX_SPEED_KMH * legS / 3600, km));
            legs.add(new Leg(plausibleKm, legS, climbM, ambient.mean(startS, endS), inputs));
        }
        return legs;
    }

    private static double medianIntervalS(double[] timesS) {
        return Quantiles.nearest(
                IntStream.range(1, timesS.length).mapToDouble(row -> timesS[row] - timesS[row - 1]), 0.5);
    }

    private record Stretch(double fromS, double toS) {}

    private record Recording(Samples samples, double[] timesS, double maxGapS) {

        Series series(String channel) {
            return new Series(timesS, samples.numbers(channel), maxGapS);
        }

        /** From one reading of the gauge to another, with no silence between. */
        List<Stretch> stretches() {
            double[] soc = samples.numbers(Channel.SOC_PERCENT);
            List<Stretch> stretches = new ArrayList<>();
            double fromS = Double.NaN;
            for (int row = 0; row < timesS.length; row++) {
                if (row > 0 && timesS[row] - timesS[row - 1] > maxGapS) {
                    fromS = Double.NaN;
                }
                if (!Double.isNaN(soc[row])) {
                    if (Double.isNaN(fromS)) {
                        fromS = timesS[row];
                    } else {
                        stretches.remove(stretches.size() - 1);
                    }
                    stretches.add(new Stretch(fromS, timesS[row]));
                }
            }
            return stretches;
        }
    }
}
