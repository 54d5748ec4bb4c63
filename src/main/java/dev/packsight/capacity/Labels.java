package dev.packsight.capacity;

import dev.packsight.history.checkups.ChargingCapacity;
import dev.packsight.history.checkups.Checkup;
import dev.packsight.history.checkups.Position;
import dev.packsight.history.checkups.Source;
import dev.packsight.history.cycles.Cycle;
import dev.packsight.numerics.Interpolation;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/** A battery's measured capacities: a cycle's own full discharge, else the check-ups around it. */
final class Labels {

    private static final double LEAST_SHARE = 0.2;
    private static final double GREATEST_SHARE = 1.25;
    private static final double ODD_SHARE = 0.2;

    /** A check-up speaks for this far around it, and two for a gap of up to {@link #GAP_IN_REACHES} times as much. */
    private static final double REACH_S = 45 * 86_400;

    private static final double REACH_CYCLES = 25;
    private static final double REACH_KM = 3000;
    private static final double GAP_IN_REACHES = 9;

    private final double ratedAh;
    private final NavigableMap<Integer, Double> discharges = new TreeMap<>();
    private final NavigableMap<Double, Double> byCycle = new TreeMap<>();
    private final NavigableMap<Double, Double> byTime = new TreeMap<>();
    private final NavigableMap<Double, Double> byOdometer = new TreeMap<>();
    private final NavigableMap<Double, Double> fromCharging = new TreeMap<>();
    private int absurdCheckups;

    Labels(double ratedAh, List<Checkup> checkups) {
        this.ratedAh = ratedAh;
        checkups.forEach(this::add);
    }

    /** How many check-ups, other than full discharges, were left out. */
    int absurdCheckups() {
        return absurdCheckups;
    }

    /** Whether the cycle has a label, or may have one once its odometer is known. */
    boolean mayHave(Cycle cycle) {
        return !byOdometer.isEmpty() || !Double.isNaN(capacityAh(cycle, Double.NaN));
    }

    /** What is wrong with the capacity that the cycle's own discharge measured. */
    Optional<Flaw> flaw(Cycle cycle) {
        if (cycle.capacityAh() != null && isAbsurd(cycle.capacityAh())) {
            return Optional.of(Flaw.ABSURD_LABEL);
        }
        Double ownAh = discharges.get(cycle.cycle());
        Map.Entry<Integer, Double> before = discharges.lowerEntry(cycle.cycle());
        Map.Entry<Integer, Double> after = discharges.higherEntry(cycle.cycle());
        if (ownAh == null || before == null || after == null) {
            return Optional.empty();
        }
        double aboveAh = ownAh - Math.max(before.getValue(), after.getValue());
        double belowAh = Math.min(before.getValue(), after.getValue()) - ownAh;
        return Math.max(aboveAh, belowAh) > ODD_SHARE * ratedAh ? Optional.of(Flaw.ODD_LABEL) : Optional.empty();
    }

    /** The cycle's label from the best source that has one, or NaN. */
    double capacityAh(Cycle cycle, double odometerKm) {
        double startS =
                cycle.start() == null ? Double.NaN : (double) cycle.start().getEpochSecond();
        return DoubleStream.of(
                        discharges.getOrDefault(cycle.cycle(), Double.NaN),
                        near(byCycle, cycle.cycle(), REACH_CYCLES),
                        near(byTime, startS, REACH_S),
                        near(byOdometer, odometerKm, REACH_KM),
                        near(fromCharging, startS, REACH_S))
                .filter(ah -> !Double.isNaN(ah))
                .findFirst()
                .orElse(Double.NaN);
    }

    private void add(Checkup checkup) {
        double capacityAh = checkup.capacityAh();
        Position position = checkup.position();
        if (isAbsurd(capacityAh)) {
            absurdCheckups += checkup.source() == Source.DISCHARGE ? 0 : 1;
        } else if (checkup.charging() != null) {
            ChargingCapacity charging = checkup.charging();
            fromCharging.put((charging.from().getEpochSecond() + charging.to().getEpochSecond()) / 2.0, capacityAh);
        } else if (checkup.source() == Source.DISCHARGE && position.cycle() != null) {
            discharges.put(position.cycle(), capacityAh);
        } else {
            if (position.cycle() != null) {
                byCycle.put(position.cycle().doubleValue(), capacityAh);
            }
            if (position.time() != null) {
                byTime.put((double) position.time().getEpochSecond(), capacityAh);
            } else if (position.odometerKm() != null) {
                byOdometer.put(position.odometerKm(), capacityAh);
            }
        }
    }

    private boolean isAbsurd(double capacityAh) {
        return capacityAh < LEAST_SHARE * ratedAh || capacityAh > GREATEST_SHARE * ratedAh;
    }

    private static double near(NavigableMap<Double, Double> checkups, double place, double reach) {
        Map.Entry<Double, Double> before = Double.isNaN(place) ? null : checkups.floorEntry(place);
        Map.Entry<Double, Double> after = Double.isNaN(place) ? null : checkups.higherEntry(place);
        if (before != null && after != null && after.getKey() - before.getKey() <= GAP_IN_REACHES * reach) {
            return Interpolation.at(
                    new double[] {before.getKey(), after.getKey()},
                    new double[] {before.getValue(), after.getValue()},
                    place);
        }
        if (before != null && place - before.getKey() <= reach) {
            return before.getValue();
        }
        return after != null && after.getKey() - place <= reach ? after.getValue() : Double.NaN;
    }
}
