package dev.packsight.simulation;

import dev.packsight.history.samples.Channel;
import dev.packsight.history.samples.Samples;
import dev.packsight.numerics.Interpolation;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A simulated car's drive of many hours, in one wind and with one load, as it truly went. It is recharged whenever it needs
 * to be, and those charges are left out, so that any stops can be played against it.
 *
 * @param km the distance at each report
 * @param timesS the driving time
 * @param heightsM the height
 * @param usedPercent the running fall of the gauge
 */
public record LongDrive(double[] km, double[] timesS, double[] heightsM, double[] usedPercent, double ambientC) {
    private static final int PIECE_KM = 70;

    public static LongDrive of(SimulatedCar simulated, Instant start, int pieces) {
        SimulatedCar.Departure departure = simulated.departure(start, 0.9);
        List<double[]> rows = new ArrayList<>(List.of(new double[4]));
        DoubleSummaryStatistics air = new DoubleSummaryStatistics();
        for (int piece = 1; piece <= pieces; piece++) {
            departure.drive().cover(piece * PIECE_KM);
            Samples driven = departure.car().drainReports();
            double[] timesS = driven.elapsedS();
            double[][] columns = {
                Interpolation.bridged(timesS, driven.numbers(Channel.ODOMETER_KM)),
                timesS,
                Interpolation.bridged(timesS, driven.numbers(Channel.ALTITUDE_M)),
                Arrays.stream(Interpolation.bridged(timesS, driven.numbers(Channel.SOC_PERCENT)))
                        .map(soc -> -soc)
                        .toArray()
            };
            double[] before = rows.get(rows.size() - 1);
            IntStream.range(1, timesS.length)
                    .forEach(row -> rows.add(IntStream.range(0, 4)
                            .mapToDouble(i -> before[i] + columns[i][row] - columns[i][0])
                            .toArray()));
            Arrays.stream(driven.numbers(Channel.AMBIENT_C))
                    .filter(Double::isFinite)
                    .forEach(air);
            Charger.DC.charge(departure.car(), 88, Double.MAX_VALUE, departure.chance());
            departure.car().drainReports();
        }
        IntFunction<double[]> column =
                i -> rows.stream().mapToDouble(row -> row[i]).toArray();
        return new LongDrive(column.apply(0), column.apply(1), column.apply(2), column.apply(3), air.getAverage());
    }

    public double distanceKm() {
        return km[km.length - 1];
    }

    /** As a router would give it, in legs of equal length. */
    public List<Map<String, Double>> legs(int count) {
        double legKm = distanceKm() / count;
        return IntStream.range(0, count)
                .mapToObj(leg -> Map.of(
                        "distanceKm",
                        legKm,
                        "durationS",
                        change(timesS, leg * legKm, (leg + 1) * legKm),
                        "climbM",
                        change(heightsM, leg * legKm, (leg + 1) * legKm)))
                .toList();
    }

    /** The most that the gauge falls on the way from one place to another. */
    public double deepestFall(double fromKm, double toKm) {
        double start = Interpolation.at(km, usedPercent, fromKm);
        return IntStream.range(0, km.length)
                .filter(row -> km[row] >= fromKm && km[row] <= toKm)
                .mapToDouble(row -> usedPercent[row] - start)
                .max()
                .orElse(0);
    }

    private double change(double[] values, double fromKm, double toKm) {
        return Interpolation.at(km, values, toKm) - Interpolation.at(km, values, fromKm);
    }
}
