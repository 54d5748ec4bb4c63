package dev.packsight.stages;

import dev.packsight.history.checkups.Position;
import dev.packsight.numerics.Estimate;
import dev.packsight.numerics.Interpolation;
import dev.packsight.physics.Units;
import dev.packsight.platform.Instants;
import dev.packsight.stages.division.CapacitySeries;
import dev.packsight.stages.knee.FadeRate;
import dev.packsight.stages.knee.Knee;
import dev.packsight.stages.knee.KneeFinder;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A battery's capacities along the one measure of life that serves best. */
final class CapacityCurve {

    /** A measure is passed over if it would lose more than a fifth of the readings that the best one keeps. */
    private static final double COMPLETE_ENOUGH = 0.8;

    /** One capacity, as a share of the rated one. */
    record Point(Position position, double share) {}

    /** The measures of life, the most telling first. */
    private enum Axis {
        CYCLE,
        TIME,
        AGE,
        FULL_CYCLES,
        ODOMETER;

        /** NaN where the point lacks it. */
        double of(Point point) {
            Position position = point.position();
            Number value = switch (this) {
                case CYCLE -> position.cycle();
                case TIME ->
                    position.time() == null ? null : Instants.toMicros(position.time()) / 1e6 / Units.SECONDS_PER_DAY;
                case AGE -> position.ageDays();
                case FULL_CYCLES -> position.equivalentFullCycles();
                case ODOMETER -> position.odometerKm();
            };
            return value == null ? Double.NaN : value.doubleValue();
        }

        List<Point> known(List<Point> points) {
            return points.stream().filter(point -> Double.isFinite(of(point))).toList();
        }
    }

    private final Axis axis;
    private final List<Point> points;
    private final int unplaced;

    /** Readings at one place are averaged. */
    CapacityCurve(List<Point> readings) {
        int most = Arrays.stream(Axis.values())
                .mapToInt(candidate -> candidate.known(readings).size())
                .max()
                .orElseThrow();
        Axis chosen = Arrays.stream(Axis.values())
                .filter(candidate -> candidate.known(readings).size() >= COMPLETE_ENOUGH * most)
                .findFirst()
                .orElseThrow();
        List<Point> placed = chosen.known(readings);
        this.axis = chosen;
        this.unplaced = readings.size() - placed.size();
        this.points =
                placed.stream()
                        .collect(Collectors.groupingBy(chosen::of, TreeMap::new, Collectors.toList()))
                        .values()
                        .stream()
                        .map(alike -> new Point(
                                alike.get(0).position(),
                                alike.stream()
                                        .mapToDouble(Point::share)
                                        .average()
                                        .orElseThrow()))
                        .toList();
    }

    List<Point> points() {
        return points;
    }

    /** How many readings lack the measure that the others are ordered by. */
    int unplaced() {
        return unplaced;
    }

    boolean isByCycle() {
        return axis == Axis.CYCLE;
    }

    /** The point's cycle, or its count from 1 where the curve is not by cycle. */
    int number(int index) {
        return isByCycle() ? (int) axis.of(points.get(index)) : index + 1;
    }

    CapacitySeries capacities() {
        return new CapacitySeries(values(points, axis::of), values(points, Point::share));
    }

    Optional<CapacityKnee> knee() {
        CapacitySeries curve = capacities();
        return KneeFinder.find(curve.positions(), curve.shares()).map(knee -> {
            Estimate days = along(Axis.TIME, knee);
            Position warned = points.get(knee.warnedAt()).position();
            return new CapacityKnee(
                    knee.confirmed(),
                    along(Axis.CYCLE, knee),
                    along(Axis.FULL_CYCLES, knee),
                    along(Axis.AGE, knee),
                    along(Axis.ODOMETER, knee),
                    days == null ? null : Instant.ofEpochSecond(Math.round(days.value() * Units.SECONDS_PER_DAY)),
                    knee.share().map(share -> 100 * share),
                    100 * knee.excessLoss(),
                    warned.cycle(),
                    warned.time());
        });
    }

    static @Nullable Estimate fadePercentPer100Cycles(List<Point> stage) {
        return fade(stage, Axis.CYCLE, 100)
                .or(() -> fade(stage, Axis.FULL_CYCLES, 100))
                .orElse(null);
    }

    static @Nullable Estimate fadePercentPerYear(List<Point> stage) {
        return fade(stage, Axis.TIME, Units.DAYS_PER_YEAR)
                .or(() -> fade(stage, Axis.AGE, Units.DAYS_PER_YEAR))
                .orElse(null);
    }

    private static Optional<Estimate> fade(List<Point> stage, Axis over, double units) {
        List<Point> known = over.known(stage);
        return FadeRate.of(values(known, over::of), values(known, Point::share))
                .map(rate -> rate.map(share -> 100 * units * share));
    }

    /** The knee by another measure, if the readings on both sides of it have that measure and it rises between them. */
    private @Nullable Estimate along(Axis other, Knee knee) {
        List<Point> known = other.known(points);
        double[] from = values(known, axis::of);
        double[] to = values(known, other::of);
        Estimate place = knee.position();
        if (from.length == 0 || from[0] > place.low() || from[from.length - 1] < place.value()) {
            return null;
        }
        double low = Interpolation.at(from, to, place.low());
        double value = Interpolation.at(from, to, place.value());
        double high = Interpolation.at(from, to, place.high());
        return low <= value && value <= high ? new Estimate(value, low, high) : null;
    }

    private static double[] values(List<Point> points, ToDoubleFunction<Point> quantity) {
        return points.stream().mapToDouble(quantity).toArray();
    }
}
