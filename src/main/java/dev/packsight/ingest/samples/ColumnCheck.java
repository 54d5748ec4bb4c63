package dev.packsight.ingest.samples;

import dev.packsight.catalog.BatteryType;
import dev.packsight.ingest.layouts.Candidate;
import dev.packsight.ingest.layouts.Certainty;
import dev.packsight.ingest.layouts.Field;
import dev.packsight.ingest.layouts.Headers;
import dev.packsight.ingest.receipt.Notes;
import dev.packsight.ingest.tables.Block;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** Lets the values confirm or overrule the columns that were chosen by their headers. */
final class ColumnCheck {
    private static final List<Field> CHECKED = List.of(
            Field.VOLTAGE,
            Field.SOC,
            Field.CURRENT,
            Field.POWER,
            Field.SPEED,
            Field.ODOMETER,
            Field.TEMPERATURE,
            Field.AMBIENT,
            Field.ALTITUDE,
            Field.AUXILIARY,
            Field.CELL_MIN_VOLTAGE,
            Field.CELL_MAX_VOLTAGE,
            Field.BMS_SOH,
            Field.ENERGY_ADDED,
            Field.CHARGER_ENERGY,
            Field.CHARGER_POWER,
            Field.CHARGER_VOLTAGE,
            Field.CHARGER_CURRENT);

    private static final double MOVING_KMH = 5;
    private static final double TRACKER_A = 2;

    private final BatteryType type;
    private final Rereading reading;
    private final Notes notes;

    ColumnCheck(BatteryType type, Rereading reading, Notes notes) {
        this.type = type;
        this.reading = reading;
        this.notes = notes;
    }

    void run() {
        passOverTrackersBattery();
        CHECKED.stream().filter(reading::has).forEach(this::chooseByValues);
        fallBackOnPower();
        new UnitCheck(type, reading, notes).run();
        checkPowerAlone();
        if (reading.has(Field.CHARGING)) {
            checkChargingFlag();
        }
        CHECKED.forEach(field -> reading.columns().taken(field).ifPresent(taken -> warnIfDoubtful(field, taken)));
        new CellLists(reading, notes).run();
    }

    /** A tracker reports its own cell as 'battery.voltage', and that cell's level and current under the same name. */
    private void passOverTrackersBattery() {
        Candidate voltage = reading.columns()
                .taken(Field.VOLTAGE)
                .filter(taken -> taken.certainty() != Certainty.STATED && taken.certainty() != Certainty.LAYOUT)
                .orElse(null);
        if (voltage == null || !isPack() || !(reading.has(Field.SPEED) || reading.has(Field.ODOMETER))) {
            return;
        }
        String group = Headers.key(voltage.column().header()).replaceFirst("volt.*", "");
        double volts = Rereading.median(reading.sample(Field.VOLTAGE));
        if (!group.contains("bat") || !(volts > 3 && volts < 4.5)) {
            return;
        }
        for (Field field : List.of(Field.VOLTAGE, Field.SOC, Field.CURRENT)) {
            Candidate taken = reading.columns().taken(field).orElse(null);
            Optional<Candidate> next = reading.columns().candidates(field).stream()
                    .filter(other -> reading.keeps(other.column().header()))
                    .findFirst();
            boolean isTrackers = field == Field.SOC
                    ? next.isPresent()
                    : field == Field.VOLTAGE
                            || new Magnitudes().add(reading.sample(field)).quantile(0.9) < TRACKER_A;
            if (taken != null
                    && taken.certainty() != Certainty.STATED
                    && isTrackers
                    && Headers.key(taken.column().header()).startsWith(group)) {
                reading.release(field, "it is of a battery of one cell, such as a tracker's");
                next.ifPresent(other -> reading.take(other.column()));
            }
        }
    }

    private boolean isPack() {
        return Objects.requireNonNullElse(type.nominalVoltageV(), 0.0) > 100;
    }

    /** The best header yields to the next one whose values fit. With none, it is taken back if its values are clearly another thing's. */
    private void chooseByValues(Field field) {
        List<Candidate> candidates = reading.columns().candidates(field);
        Candidate taken = reading.columns().taken(field).orElse(null);
        if (taken == null
                || taken.certainty() == Certainty.STATED
                || (candidates.size() == 1 && taken.certainty() == Certainty.LAYOUT)
                || fits(field, taken)) {
            return;
        }
        for (Candidate next : candidates) {
            if (!next.equals(taken)
                    && reading.keeps(next.column().header())
                    && mayHold(
                            field,
                            next,
                            reading.sample(next.column().header(), next.column().unit()))) {
                reading.release(field, whyNot(field));
                reading.take(next.column());
                if (fits(field, next)) {
                    return;
                }
            }
        }
        Candidate last = reading.columns().taken(field).orElseThrow();
        double[] values = reading.sample(field);
        if (values.length > 0 && (last.certainty().isGuess() || isSomethingElse(field, values))) {
            reading.release(field, whyNot(field));
            notes.warn(
                    "column-doubtful",
                    Notes.quote(last.column().header()) + " sounds like " + field.key()
                            + ", but its values do not fit, so it was kept under its own name. If it is that channel, say so with column."
                            + field.key() + ".");
        }
    }

    private String whyNot(Field field) {
        return reading.sample(field).length == 0 ? "it is empty" : "its values do not fit " + field.key();
    }

    /** A voltage that does not fit is more often a wrong type, unless it is a starter battery's. One or two odd values are sentinels. */
    private boolean isSomethingElse(Field field, double[] sorted) {
        if (field == Field.VOLTAGE) {
            double volts = Rereading.median(sorted);
            return volts > 10 && volts < 30 && isPack();
        }
        return Arrays.stream(sorted)
                        .filter(value -> !holds(field, value))
                        .distinct()
                        .count()
                > 2;
    }

    private boolean fits(Field field, Candidate taken) {
        if (!mayHold(field, taken, reading.sample(field))) {
            return false;
        }
        if (field != Field.CURRENT
                || taken.certainty() != Certainty.DOUBTFUL
                || !reading.recording().table().timeline().hasClock()) {
            return true;
        }
        Slope soc = socSlope(Field.CURRENT);
        return (!soc.isKnown() && !soc.isErratic())
                || soc.isNear(percentPerAh(), UnitCheck.CAPACITY_FACTOR)
                || soc.isNear(percentPerAh() / 1000, UnitCheck.CAPACITY_FACTOR);
    }

    /** Whether the usual value is one that the field can have, in its own unit or in one that is found later. */
    private boolean mayHold(Field field, Candidate candidate, double[] sorted) {
        double[] values = Arrays.stream(sorted)
                .filter(value -> value != 0 && !Magnitudes.isCode(value))
                .toArray();
        if (values.length == 0) {
            return sorted.length > 0;
        }
        double usual = Rereading.median(values);
        Double nominal = type.nominalVoltageV();
        if (field == Field.VOLTAGE && nominal != null && candidate.certainty() == Certainty.DOUBTFUL) {
            // The mains are as near to many a pack's voltage as a known header would need to be.
            return DoubleStream.of(1, 1e-3).anyMatch(factor -> Math.abs(usual * factor / nominal - 1) < 0.25);
        }
        return holds(field, usual);
    }

    private boolean holds(Field field, double usual) {
        Double nominal = type.nominalVoltageV();
        return switch (field) {
            case VOLTAGE ->
                nominal == null
                        ? usual > 0
                        : DoubleStream.of(1, 1e-3, 1e3)
                                .anyMatch(factor -> Plausibility.isNear(usual * factor, nominal));
            case SOC -> usual > 0 && (usual <= 100.5 || usual == 255 || (usual > 1e4 && usual <= 1e6));
            case BMS_SOH -> usual > 0 && usual < 130;
            case CELL_MIN_VOLTAGE, CELL_MAX_VOLTAGE -> (usual > 1 && usual < 5.5) || (usual > 1000 && usual < 5500);
            case TEMPERATURE, AMBIENT -> usual > -70 && usual < 200;
            case SPEED -> Math.abs(usual) < 300;
            case ODOMETER, ENERGY_ADDED, CHARGER_ENERGY -> usual > 0;
            default -> true;
        };
    }

    /** Some loggers have a column for the current, and fill only that of the power. */
    private void fallBackOnPower() {
        List<Candidate> powers = reading.columns().candidates(Field.POWER);
        if (powers.isEmpty()
                || !reading.keeps(powers.get(0).column().header())
                || reading.sample(Field.CURRENT).length > 0) {
            return;
        }
        if (reading.has(Field.CURRENT)) {
            reading.release(Field.CURRENT, "it is empty");
        }
        if (!reading.has(Field.POWER)) {
            reading.take(powers.get(0).column());
        }
    }

    /** With no voltage beside it, a plain 'power' may be the motor's or the charger's, unless the state of charge follows it. */
    private void checkPowerAlone() {
        Candidate power = reading.columns().taken(Field.POWER).orElse(null);
        if (power == null
                || reading.has(Field.VOLTAGE)
                || reading.columns().layout().currentSign() != null
                || power.certainty() == Certainty.STATED
                || power.certainty() == Certainty.LAYOUT
                || power.namesTheBattery()) {
            return;
        }
        if (!followsPower()) {
            reading.release(Field.POWER, "nothing shows that it is the battery's power");
        }
    }

    private boolean followsPower() {
        Double nominal = type.nominalVoltageV();
        return nominal != null
                && socSlope(Field.POWER).isNear(percentPerAh() * 1000 / nominal, UnitCheck.CAPACITY_FACTOR);
    }

    /** GB/T 32960 counts its states from 1 to 4, of which only the first is a charge at a standstill. */
    private void checkChargingFlag() {
        Candidate flag = reading.columns().taken(Field.CHARGING).orElse(null);
        if (flag == null
                || flag.certainty() == Certainty.STATED
                || !reading.columns().layout().chargingCodes().isEmpty()) {
            return;
        }
        double[] codes = reading.sample(Field.CHARGING);
        if (Arrays.stream(codes).filter(code -> code == 3 || code == 4).count()
                > Arrays.stream(codes).filter(code -> code == 0).count()) {
            reading.recode(Field.CHARGING, code -> code >= 2 && code <= 4 ? 0 : code);
            notes.correct(
                    "status-codes",
                    flag.column().header(),
                    reading.recording().rows(),
                    "The codes were read as in GB/T 32960: 1 is charging, and 2, 3 and 4 are not.");
        }
        if (isSetWhileMoving()) {
            reading.release(Field.CHARGING, "it is set while the vehicle moves");
            notes.warn(
                    "column-doubtful",
                    Notes.quote(flag.column().header())
                            + " sounds like charging, but is mostly set while the vehicle moves, so it was kept under its own name.");
        }
    }

    private boolean isSetWhileMoving() {
        Recording recording = reading.recording();
        long moving = 0;
        long movingAndSet = 0;
        for (Block block : reading.has(Field.SPEED) ? recording.blocks() : List.<Block>of()) {
            double[] flags = recording.table().column(block, Field.CHARGING);
            double[] speeds = recording.table().column(block, Field.SPEED);
            for (int row = 0; row < flags.length; row++) {
                moving += speeds[row] > MOVING_KMH && speeds[row] < 250 ? 1 : 0;
                movingAndSet += speeds[row] > MOVING_KMH && speeds[row] < 250 && flags[row] == 1 ? 1 : 0;
            }
        }
        return movingAndSet >= 10 && 2 * movingAndSet > moving;
    }

    private void warnIfDoubtful(Field field, Candidate taken) {
        Optional<Candidate> rival = reading.columns().candidates(field).stream()
                .filter(other -> taken.certainty().isGuess()
                        && other.certainty() == taken.certainty()
                        && other.column().cell() > taken.column().cell()
                        && reading.keeps(other.column().header()))
                .findFirst();
        if ((taken.certainty() == Certainty.DOUBTFUL || rival.isPresent())
                && !isConfirmed(field)
                && reading.sample(field).length > 0) {
            notes.warn(
                    "column-guessed",
                    Notes.quote(taken.column().header()) + " was read as " + field.key() + " by some of its words"
                            + rival.map(other -> ", though "
                                            + Notes.quote(other.column().header()) + " has them too")
                                    .orElse("")
                            + ", and no other column confirms it. If that is wrong, name the right one with column."
                            + field.key() + ".");
        }
    }

    private boolean isConfirmed(Field field) {
        return switch (field) {
            case VOLTAGE -> type.nominalVoltageV() != null;
            case CURRENT, SOC -> socSlope(Field.CURRENT).isNear(percentPerAh(), UnitCheck.CAPACITY_FACTOR);
            case POWER -> followsPower();
            case SPEED, ODOMETER ->
                Slope.of(reading.recording(), Field.SPEED, Field.ODOMETER, UnitCheck.SPEED_HOLDS_S)
                        .isNear(1, 1.2);
            default -> false;
        };
    }

    /** In percent, also where the state of charge is a fraction or in millionths. */
    private Slope socSlope(Field rate) {
        return UnitCheck.socSlope(reading, rate, UnitCheck.CURRENT_HOLDS_S);
    }

    private double percentPerAh() {
        return 100 / type.ratedCapacityAh();
    }
}
