package dev.packsight.ingest.samples;

import dev.packsight.catalog.BatteryType;
import dev.packsight.ingest.layouts.Field;
import dev.packsight.ingest.layouts.Quantity;
import dev.packsight.ingest.layouts.Unit;
import dev.packsight.ingest.receipt.Notes;
import dev.packsight.ingest.tables.Block;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the units that headers do not give, by holding one column against another. What it finds is remembered for the battery's short batches. */
final class UnitCheck {
    static final double SPEED_HOLDS_S = 150;
    static final double CURRENT_HOLDS_S = 900;

    private static final List<Field> REMEMBERED = List.of(
            Field.SPEED,
            Field.ODOMETER,
            Field.ALTITUDE,
            Field.AMBIENT,
            Field.TEMPERATURE,
            Field.CURRENT,
            Field.POWER,
            Field.CHARGER_POWER,
            Field.ENERGY_ADDED,
            Field.CHARGER_ENERGY,
            Field.BMS_SOH);

    /** A speedometer reads a few percent high, and samples miss some of the speed's changes. */
    private static final double SPEED_FACTOR = 1.15;

    /** A type's rating may be off, and a pack is worn, but not by this factor. */
    static final double CAPACITY_FACTOR = 2.5;

    private static final double LEAST_KM = 2;
    private static final double MOST_KM = 4e6;
    private static final double HOTTEST_AIR_C = 52;
    private static final double HOTTEST_USUAL_PACK_C = 60;

    /** Neither a charger nor a drive has this power, so it is in W. */
    private static final double IMPOSSIBLE_KW = 1000;

    private final BatteryType type;
    private final Rereading reading;
    private final Notes notes;
    private final Set<Field> settled = EnumSet.noneOf(Field.class);

    UnitCheck(BatteryType type, Rereading reading, Notes notes) {
        this.type = type;
        this.reading = reading;
        this.notes = notes;
    }

    /** The slope of the state of charge in percent, also where that is a fraction or in millionths. */
    static Slope socSlope(Rereading reading, Field rate, double holdsS) {
        Slope slope = Slope.of(reading.recording(), rate, Field.SOC, holdsS);
        double usual = slope.isKnown() ? Rereading.median(reading.sample(Field.SOC)) : 50;
        double scale = usual <= 1 ? 100 : usual > 1e4 ? 1e-4 : 1;
        return new Slope(slope.perHour() * scale, slope.change() * scale, slope.isErratic());
    }

    void run() {
        checkTime();
        checkSpeedAndOdometer();
        checkCurrent();
        checkSizes();
        if (isVehicle()) {
            checkAmbient();
        }
        for (Field field : REMEMBERED) {
            String known =
                    isOpen(field) ? reading.knownUnits().get(reading.columns().header(field)) : null;
            if (known != null) {
                set(field, known, "as in this battery's earlier uploads");
            }
        }
        followPhoneSettings();
        if (isVehicle()) {
            checkPackTemperature();
        }
    }

    private void checkTime() {
        Recording recording = reading.recording();
        if (!recording.table().timeline().assumesSeconds()) {
            return;
        }
        // Each is how many times too long the recording seems.
        double bySoc = 100
                / type.ratedCapacityAh()
                / Math.abs(socSlope(reading, Field.CURRENT, Double.POSITIVE_INFINITY)
                        .perHour());
        double byOdometer = 1
                / Slope.of(recording, Field.SPEED, Field.ODOMETER, Double.POSITIVE_INFINITY)
                        .perHour();
        double rangeKm = 100
                / Math.abs(
                        socSlope(reading, Field.SPEED, Double.POSITIVE_INFINITY).perHour());
        if (Double.isFinite(bySoc) && peak(Field.CURRENT) < 20 * type.ratedCapacityAh()) {
            setTime(bySoc, "to judge by how the state of charge follows the current");
        } else if (Double.isFinite(byOdometer)
                && reading.columns().find(Field.ODOMETER).orElseThrow().unit().factor() >= 1
                && byOdometer > 1) {
            setTime(byOdometer, "to judge by how the odometer follows the speed");
        } else if (rangeKm > 20_000) {
            setTime(1000, "to judge by how the state of charge follows the speed");
        } else if (reading.knownUnits().containsKey(recording.table().timeline().header())) {
            reading.setTimeUnit(
                    unit(
                            Quantity.TIME,
                            Objects.requireNonNull(reading.knownUnits()
                                    .get(recording.table().timeline().header()))),
                    "as in this battery's earlier uploads");
        }
    }

    private void setTime(double timesTooLong, String evidence) {
        Stream.of("ms", "µs", "min", "h")
                .map(label -> unit(Quantity.TIME, label))
                .filter(unit -> Math.abs(Math.log(timesTooLong * unit.factor())) < Math.log(CAPACITY_FACTOR))
                .findFirst()
                .ifPresent(unit -> reading.setTimeUnit(unit, evidence));
    }

    /** Of the pairs of units in which the two agree, that with the fewest changes is taken. */
    private void checkSpeedAndOdometer() {
        Slope slope = isOpen(Field.SPEED) || isOpen(Field.ODOMETER)
                ? Slope.of(reading.recording(), Field.SPEED, Field.ODOMETER, SPEED_HOLDS_S)
                : Slope.UNKNOWN;
        if (!slope.isKnown()) {
            return;
        }
        List<Unit> speeds = choices(Field.SPEED, "km/h", "mph", "m/s");
        List<Unit> distances = choices(Field.ODOMETER, "km", "m", "mi");
        for (Unit distance : distances) {
            for (Unit speed : speeds) {
                double longer = distance.factor() / distances.get(0).factor();
                if (slope.isNear(speed.factor() / speeds.get(0).factor() / longer, SPEED_FACTOR)) {
                    if (slope.change() * longer >= LEAST_KM) {
                        set(Field.SPEED, speed.label(), "to judge by the odometer");
                        set(Field.ODOMETER, distance.label(), "to judge by the speed");
                    }
                    return;
                }
            }
        }
        if (!slope.isNear(1, 1.5) && slope.change() >= LEAST_KM) {
            notes.warn(
                    "unit-doubtful",
                    String.format(
                            Locale.ROOT,
                            "The odometer rises %.3g times as fast as the speed explains. State their units with unit.speedKmh and unit.odometerKm.",
                            slope.perHour()));
        }
    }

    /** A current too large to be amperes at all is left to {@link Plausibility}. */
    private void checkCurrent() {
        if (isOpen(Field.CURRENT)
                && !reading.columns().layout().closed()
                && reading.columns().layout().currentSign() == null) {
            Slope slope = socSlope(reading, Field.CURRENT, CURRENT_HOLDS_S);
            if (slope.isNear(100 / type.ratedCapacityAh(), CAPACITY_FACTOR)) {
                set(
                        Field.CURRENT,
                        reading.columns()
                                .find(Field.CURRENT)
                                .orElseThrow()
                                .unit()
                                .label(),
                        "");
            } else if (slope.isNear(0.1 / type.ratedCapacityAh(), CAPACITY_FACTOR)
                    && peak(Field.CURRENT) < Plausibility.IMPOSSIBLE_C_RATE * type.ratedCapacityAh()) {
                set(Field.CURRENT, "mA", "to judge by the state of charge");
            } else if (slope.change() >= 10
                    && !slope.isNear(100 / type.ratedCapacityAh(), 5)
                    && !slope.isNear(0.1 / type.ratedCapacityAh(), CAPACITY_FACTOR)) {
                notes.warn(
                        "unit-doubtful",
                        String.format(
                                Locale.ROOT,
                                "By the current and the state of charge, the battery holds %.3g Ah, but its type has %s Ah. Check the type, and the current's unit.",
                                100 / Math.abs(slope.perHour()),
                                type.ratedCapacityAh()));
            }
        }
    }

    private void checkSizes() {
        double packKwh = type.ratedCapacityAh()
                * Objects.requireNonNullElse(type.nominalVoltageV(), Plausibility.USUAL_PACK_V)
                / 1000;
        for (Field power : List.of(Field.POWER, Field.CHARGER_POWER)) {
            if (isOpen(power)
                    && isInOwnUnit(power)
                    && peak(power) > Math.min(Math.max(IMPOSSIBLE_KW, 4 * packKwh), 100 * packKwh)) {
                set(power, "W", "since no such battery takes or gives so many kW");
            }
        }
        for (Field energy : List.of(Field.ENERGY_ADDED, Field.CHARGER_ENERGY)) {
            if (isOpen(energy)
                    && isInOwnUnit(energy)
                    && usualRisePerHour(energy) > Math.min(Math.max(IMPOSSIBLE_KW, 4 * packKwh), 20 * packKwh)) {
                set(energy, "Wh", "since no charger gives so many kWh in that time");
            }
        }
        if (isOpen(Field.ODOMETER)
                && isInOwnUnit(Field.ODOMETER)
                && Rereading.median(reading.sample(Field.ODOMETER)) > MOST_KM
                && usualRisePerHour(Field.ODOMETER) > 0) {
            set(Field.ODOMETER, "m", "since no vehicle has run so many km");
        }
        if (isOpen(Field.BMS_SOH) && peak(Field.BMS_SOH) <= 1.2 && peak(Field.BMS_SOH) > 0.3) {
            set(Field.BMS_SOH, "fraction", "since they are at most about 1");
        }
    }

    /** The air is never much warmer than a pack for long. */
    private void checkAmbient() {
        if (!isOpen(Field.AMBIENT)
                || !isInOwnUnit(Field.AMBIENT)
                || reading.columns().layout().closed()) {
            return;
        }
        double air = Rereading.median(reading.sample(Field.AMBIENT));
        double pack = Rereading.median(reading.sample(Field.TEMPERATURE));
        double ifFahrenheit = unit(Quantity.TEMPERATURE, "°F").convert(air);
        if (air > HOTTEST_AIR_C
                && ifFahrenheit < HOTTEST_AIR_C
                && !(Math.abs(air - pack) < 10 && !isOpen(Field.TEMPERATURE))) {
            set(Field.AMBIENT, "°F", "since the air is never so hot in °C");
        } else if (pack > Plausibility.COLD_SENTINEL_C
                && pack != 0
                && air - pack > 20
                && Math.abs(ifFahrenheit - pack) < 15) {
            set(Field.AMBIENT, "°F", "to judge by the pack's temperature");
        }
    }

    /** A pack that is truly this hot must not be explained away, so it takes air in °F to say so. */
    private void checkPackTemperature() {
        if (isOpen(Field.TEMPERATURE) && isInOwnUnit(Field.TEMPERATURE) && isIn(Field.AMBIENT, "°F")) {
            double pack = Rereading.median(reading.sample(Field.TEMPERATURE));
            double air = Rereading.median(reading.sample(Field.AMBIENT));
            if (pack > HOTTEST_USUAL_PACK_C
                    && Math.abs(unit(Quantity.TEMPERATURE, "°F").convert(pack) - air) < 20) {
                set(Field.TEMPERATURE, "°F", "like the air's temperature");
            }
        }
    }

    private void followPhoneSettings() {
        if (reading.columns().layout().unitsFollowSettings() && isIn(Field.SPEED, "mph")) {
            set(Field.ALTITUDE, "ft", "since the speed is in mph");
        }
    }

    private boolean isVehicle() {
        return Objects.requireNonNullElse(type.nominalVoltageV(), 0.0) > Plausibility.MAX_CELL_V
                || reading.has(Field.SPEED)
                || reading.has(Field.ODOMETER);
    }

    /** Whether the table has the field, in a unit that is only presumed so far. */
    private boolean isOpen(Field field) {
        return reading.has(field)
                && !settled.contains(field)
                && reading.columns()
                        .taken(field)
                        .filter(taken -> !taken.unitIsStated())
                        .isPresent();
    }

    private boolean isInOwnUnit(Field field) {
        return isIn(field, field.quantity().unit().label());
    }

    private boolean isIn(Field field, String label) {
        return reading.columns()
                .find(field)
                .filter(column -> column.unit().label().equals(label))
                .isPresent();
    }

    private void set(Field field, String label, String evidence) {
        if (isOpen(field)) {
            reading.setUnit(field, unit(field.quantity(), label), evidence);
            settled.add(field);
        }
    }

    /** The presumed unit first. */
    private List<Unit> choices(Field field, String... labels) {
        Stream<Unit> others =
                isOpen(field) ? Arrays.stream(labels).map(label -> unit(field.quantity(), label)) : Stream.empty();
        return Stream.concat(
                        Stream.of(reading.columns().find(field).orElseThrow().unit()), others)
                .toList();
    }

    /** The size that a tenth of the values exceed, zeros and sentinels aside. */
    private double peak(Field field) {
        return new Magnitudes().add(reading.sample(field)).quantile(0.9);
    }

    /** The median of a counter's rises. */
    private double usualRisePerHour(Field counter) {
        Recording recording = reading.recording();
        Magnitudes rises = new Magnitudes();
        double last = Double.NaN;
        double lastMicros = Double.NaN;
        for (Block block : recording.blocks()) {
            double[] micros = recording.micros(block);
            double[] values = recording.table().column(block, counter);
            for (int row = 0; row < values.length; row++) {
                double value = values[row];
                values[row] = value > last && micros[row] > lastMicros
                        ? (value - last) / (micros[row] - lastMicros) * 3.6e9
                        : 0;
                // From change to change, or a coarse counter's steps would seem steep.
                lastMicros = Double.isNaN(value) || value == last ? lastMicros : micros[row];
                last = Double.isNaN(value) ? last : value;
            }
            rises.add(values);
        }
        return rises.quantile(0.5);
    }

    private static Unit unit(Quantity quantity, String label) {
        return Objects.requireNonNullElse(quantity.unitIn(label), quantity.unit());
    }
}
