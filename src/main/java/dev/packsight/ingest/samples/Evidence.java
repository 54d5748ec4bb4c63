package dev.packsight.ingest.samples;

import dev.packsight.ingest.layouts.Field;
import dev.packsight.ingest.request.CurrentSign;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** What a recording shows of its current's sign and its counters' unit, by how its readings move together. */
final class Evidence {
    /** The fields that it reads, and those that they may be worked out from. */
    static final Set<Field> SOURCES = Set.of(
            Field.CURRENT,
            Field.POWER,
            Field.DIRECTION,
            Field.VOLTAGE,
            Field.SOC,
            Field.CHARGING,
            Field.CHARGE_COUNTER,
            Field.DISCHARGE_COUNTER,
            Field.COUNTER,
            Field.NET_COUNTER);

    private static final double LONGEST_INTERVAL_H = 1;
    private static final double SOC_STEP_PERCENT = 0.5;
    private static final double STEP_C_RATE = 0.02;
    private static final int CONCLUSIVE_VOTES = 12;

    /** Votes for a charge-positive current, less those against. */
    private static final class Votes {
        private double net;
        private double total;
        private long netCount;
        private long count;

        void add(double weight) {
            if (Math.abs(weight) > 0) {
                net += weight;
                total += Math.abs(weight);
                netCount += weight > 0 ? 1 : -1;
                count++;
            }
        }

        boolean agree(double share) {
            return count > 0 && Math.abs(net) >= share * total;
        }

        /** Whether each side has this much weight, and a tenth of it all. */
        boolean areSplit(double weight) {
            return (total - Math.abs(net)) / 2 >= Math.max(weight, total / 10);
        }

        /** Whether a coin would rarely give as one-sided a count. */
        boolean beyondChance(double deviations) {
            return (double) netCount * Math.signum(net) >= deviations * Math.sqrt((double) count);
        }
    }

    /** A sign, and what showed it. */
    record Finding(CurrentSign sign, String because) {}

    private final double ratedAh;
    private final Votes bySoc = new Votes();
    private final Votes byCounters = new Votes();
    private final Votes byVoltageSteps = new Votes();
    private final Votes byVoltageDrift = new Votes();
    private final Votes byChargingFlag = new Votes();
    private final Votes byCounterRise = new Votes();
    private double time = Double.NaN;
    private double amperes = Double.NaN;
    private double volts = Double.NaN;
    private double chargeAh = Double.NaN;
    private double dischargeAh = Double.NaN;
    private double socAnchor = Double.NaN;
    private double ahSinceAnchor;
    private double countedUntil = Double.NaN;
    private boolean isCharging;
    private double positiveAh;
    private double negativeAh;
    private double highestV;

    Evidence(double ratedAh) {
        this.ratedAh = ratedAh;
    }

    void add(double[] micros, Function<Field, double[]> columns) {
        double[] current = columns.apply(Field.CURRENT);
        double[] voltage = columns.apply(Field.VOLTAGE);
        double[] soc = columns.apply(Field.SOC);
        double[] charging = columns.apply(Field.CHARGING);
        double[] charged = columns.apply(Field.CHARGE_COUNTER);
        double[] discharged = columns.apply(Field.DISCHARGE_COUNTER);
        for (int row = 0; row < micros.length; row++) {
            isCharging = Double.isNaN(charging[row]) ? isCharging : charging[row] == 1;
            if (!Double.isNaN(current[row]) || !Double.isNaN(soc[row])) {
                countCharge(micros[row], current[row]);
            }
            if (!Double.isNaN(current[row])) {
                double hours = (micros[row] - time) / 3.6e9;
                if (hours <= LONGEST_INTERVAL_H) {
                    addInterval(hours, current[row], voltage[row] - volts);
                    addCounters(
                            current[row], Math.abs(charged[row]) - chargeAh, Math.abs(discharged[row]) - dischargeAh);
                }
                byChargingFlag.add(isCharging ? current[row] / ratedAh : 0);
                time = micros[row];
                amperes = current[row];
                volts = voltage[row];
                highestV = volts > highestV ? volts : highestV;
                chargeAh = Math.abs(charged[row]);
                dischargeAh = Math.abs(discharged[row]);
            }
            addSoc(soc[row]);
        }
    }

    /** The sign, if the evidence would overturn one that is believed already. */
    Optional<Finding> strong() {
        if (byCounters.count >= 3 && byCounters.agree(0.8)) {
            return finding(byCounters, "the charge counters");
        }
        if (Math.abs(bySoc.net) >= 3 && bySoc.agree(0.7)) {
            return finding(bySoc, "how the state of charge moves");
        }
        return byVoltageSteps.agree(0.8) && byVoltageSteps.beyondChance(3.5) && bySoc.net * byVoltageSteps.net >= 0
                ? finding(byVoltageSteps, "how the voltage follows steps of the current")
                : Optional.empty();
    }

    /** Whether it is strong, and rests on too many rows for those in between to overturn it. */
    boolean isConclusive() {
        return strong().isPresent() && bySoc.count + byCounters.count + byVoltageSteps.count >= CONCLUSIVE_VOTES;
    }

    /** The sign, if the evidence is better than a default. */
    Optional<Finding> fair() {
        if (strong().isPresent()) {
            return strong();
        }
        if (Math.abs(bySoc.net) >= SOC_STEP_PERCENT && bySoc.agree(0.5)) {
            return finding(bySoc, "how the state of charge moves");
        }
        if (byChargingFlag.count >= 3
                && byChargingFlag.agree(0.9)
                && byChargingFlag.total > STEP_C_RATE * (double) byChargingFlag.count) {
            return finding(byChargingFlag, "the current while charging");
        }
        if (byVoltageSteps.agree(0.8) && byVoltageSteps.beyondChance(1.7)) {
            return finding(byVoltageSteps, "how the voltage follows steps of the current");
        }
        return byVoltageDrift.agree(0.5) && Math.abs(byVoltageDrift.net) > 0.015 * highestV
                ? finding(byVoltageDrift, "how the voltage moves under load")
                : Optional.empty();
    }

    /** Whether a current of one sign both fills and empties the battery. */
    boolean flowsBothWays() {
        return bySoc.areSplit(5) || byCounters.areSplit(0.05 * ratedAh);
    }

    /** The charge that the current moved, either way. */
    double passedAh() {
        return positiveAh + negativeAh;
    }

    /** The counters' rise over the charge that the current accounts for, or NaN if they hardly moved. */
    double counterRatio() {
        double oneWayAh = byCounterRise.net > 0 ? positiveAh : negativeAh;
        return byCounterRise.count < 3
                ? Double.NaN
                : byCounterRise.total / (byCounterRise.agree(0.99) ? oneWayAh : positiveAh + negativeAh);
    }

    /** Where a row has no current, the last one holds: signals may come in rows of their own. */
    private void countCharge(double micros, double current) {
        double hours = (micros - countedUntil) / 3.6e9;
        if (hours <= LONGEST_INTERVAL_H && !Double.isNaN(amperes)) {
            ahSinceAnchor += hours * (Double.isNaN(current) ? amperes : (current + amperes) / 2);
        } else {
            socAnchor = Double.NaN;
        }
        countedUntil = micros;
    }

    private void addInterval(double hours, double current, double voltageRise) {
        double ah = hours * (current + amperes) / 2;

        positiveAh += Math.max(0, ah);
        negativeAh -= Math.min(0, ah);
        if (Math.abs(current - amperes) > STEP_C_RATE * ratedAh
                && Math.abs(current - amperes) > 0.1 * Math.abs(current)) {
            byVoltageSteps.add(Math.signum(current - amperes) * voltageRise);
        } else if (Math.abs(current) > STEP_C_RATE / 2 * ratedAh) {
            byVoltageDrift.add(Math.signum(current) * voltageRise);
        }
    }

    private void addCounters(double current, double chargeRiseAh, double dischargeRiseAh) {
        double in = chargeRiseAh > 0 ? chargeRiseAh : 0;
        double out = dischargeRiseAh > 0 ? dischargeRiseAh : 0;
        byCounters.add(Math.signum(current) * (in - out));
        byCounterRise.add(Math.signum(current) * (in + out));
    }

    /** A change of SoC that the charge cannot begin to explain is the BMS's correction, and does not vote. */
    private void addSoc(double percent) {
        double change = percent - socAnchor;
        if (Math.abs(change) >= SOC_STEP_PERCENT && 100 * Math.abs(ahSinceAnchor) / ratedAh > Math.abs(change) / 20) {
            bySoc.add(Math.signum(ahSinceAnchor) * change);
        }
        if (!Double.isNaN(percent) && (Double.isNaN(socAnchor) || Math.abs(change) >= SOC_STEP_PERCENT)) {
            socAnchor = percent;
            ahSinceAnchor = 0;
        }
    }

    private static Optional<Finding> finding(Votes votes, String because) {
        return Optional.of(
                new Finding(votes.net > 0 ? CurrentSign.CHARGE_POSITIVE : CurrentSign.DISCHARGE_POSITIVE, because));
    }
}
