package dev.packsight.ingest.samples;

import dev.packsight.catalog.BatteryType;
import dev.packsight.ingest.files.Numbers;
import dev.packsight.ingest.layouts.Field;
import dev.packsight.ingest.layouts.Quantity;
import dev.packsight.ingest.receipt.Notes;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** Holds readings against the battery's type: rescales a column whose header lies, and blanks impossible values. */
public final class Plausibility {

    private static final double MAX_PACK_V = 1500;
    static final double USUAL_PACK_V = 400;
    private static final double AUXILIARY_KW_ALWAYS_POSSIBLE = 10;
    static final double MAX_CELL_V = 5.5;
    private static final double MAX_CURRENT_A = 5000;
    private static final double MAX_CHARGER_KW = 5000;
    /** No battery is driven this hard for long, and 0.1 C in mA under an A label looks like it. */
    static final double IMPOSSIBLE_C_RATE = 95;
    /** The zero of the one-byte temperature of vehicle buses, which a sensor that is not ready sends. */
    static final double COLD_SENTINEL_C = -40;

    /** What two bytes of zero decode to as a current in GB/T 32960. */
    private static final double EMPTY_CURRENT_A = 1000;

    private record Rescaling(double factor, String code, String reason) {}

    /** From the least value to the most, but for one or two that stand for none. */
    private record Possible(double least, double most, double sentinel, double otherSentinel) {

        Possible(double least, double most) {
            this(least, most, Double.NaN, Double.NaN);
        }

        static Possible strictlyBetween(double least, double most) {
            return new Possible(Math.nextUp(least), Math.nextDown(most));
        }

        Possible without(double first, double second) {
            return new Possible(least, most, first, second);
        }

        boolean has(double value) {
            return value >= least && value <= most && value != sentinel && value != otherSentinel;
        }
    }

    private final Function<Field, String> headers;
    private final Map<Field, Rescaling> rescalings = new EnumMap<>(Field.class);
    private final double nominalV;
    private final double mostAuxiliaryKw;
    private double leastV = -MAX_CELL_V;
    private double mostV = MAX_PACK_V;
    private double mostA = MAX_CURRENT_A;
    private boolean countersAreDead;

    public Plausibility(
            BatteryType type, Function<Field, Magnitudes> sizes, Function<Field, String> headers, Notes notes) {
        this.headers = headers;
        nominalV = Objects.requireNonNullElse(type.nominalVoltageV(), Double.NaN);
        // No vehicle's heating and cooling would empty its pack in two hours.
        double packKwh = type.ratedCapacityAh() * (Double.isNaN(nominalV) ? USUAL_PACK_V : nominalV) / 1000;
        mostAuxiliaryKw = Math.max(AUXILIARY_KW_ALWAYS_POSSIBLE, packKwh / 2);
        boolean typeFits = judgeVoltage(type, sizes.apply(Field.VOLTAGE), notes);
        judgeCurrent(type, typeFits, sizes.apply(Field.CURRENT));
        for (Field cell : List.of(Field.CELL_MIN_VOLTAGE, Field.CELL_MAX_VOLTAGE)) {
            double median = sizes.apply(cell).quantile(0.5);
            if (median > 1000 && median < 1000 * MAX_CELL_V) {
                rescale(cell, 1e-3, "a cell has no more than a few volts");
            }
        }
    }

    /** Rescales and blanks the values in place. */
    public void clean(Field field, double[] values, Notes notes) {
        Rescaling rescaling = rescalings.get(field);
        Possible possible = possible(field);
        long rescaled = 0;
        long blanked = 0;
        double example = Double.NaN;
        for (int row = 0; row < values.length; row++) {
            double value = values[row];
            if (Double.isNaN(value)) {
                continue;
            }
            values[row] = rescaling == null ? value : Numbers.tidy(value * rescaling.factor());
            if (!possible.has(values[row])
                    || isCode(field, values[row])
                    || (rescaling != null && Magnitudes.isCode(value))) {
                example = blanked++ == 0 ? value : example;
                values[row] = Double.NaN;
            } else {
                rescaled++;
            }
        }
        if (rescaling != null) {
            notes.correct(rescaling.code(), headers.apply(field), rescaled, rescaling.reason());
        }
        if (blanked > 0) {
            notes.correct(
                    "sentinel",
                    headers.apply(field),
                    blanked,
                    "Sentinels and impossible values, such as "
                            + BigDecimal.valueOf(example).stripTrailingZeros().toPlainString()
                            + ", became missing; their rows stay.");
        }
    }

    /** A pack at 0 V and 0% is a logger that has not heard from the car, and the row's other zeros are no readings. */
    void blankEmptyFrames(Map<Field, double[]> columns, Notes notes) {
        double[] voltage = columns.get(Field.VOLTAGE);
        double[] soc = columns.get(Field.SOC);
        if (voltage == null || soc == null || mostV <= MAX_CELL_V) {
            return;
        }
        for (int row = 0; row < soc.length; row++) {
            if (soc[row] == 0 && voltage[row] == 0) {
                blankZeros(columns, row, notes);
            }
        }
    }

    void rescale(Field field, double factor, String evidence) {
        rescalings.put(
                field,
                new Rescaling(
                        factor,
                        "wrong-unit",
                        "The values are not in the unit of their header, since " + evidence + ". They were "
                                + (factor > 1 ? "multiplied" : "divided") + " by 1000."));
    }

    /** For counters that stay at zero while a current flows. */
    void blankCounters() {
        countersAreDead = true;
    }

    /** NaN if the type has none. */
    double nominalV() {
        return nominalV;
    }

    /** As LeafSpy writes it. */
    void socIsPartsPerMillion() {
        rescalings.put(
                Field.SOC,
                new Rescaling(
                        1e-4, "wrong-unit", "The state of charge was in millionths, and was converted to percent."));
    }

    void socIsFraction() {
        rescalings.put(
                Field.SOC,
                new Rescaling(100, "fraction", "The state of charge was a fraction, and was converted to percent."));
    }

    private void blankZeros(Map<Field, double[]> columns, int row, Notes notes) {
        columns.forEach((field, values) -> {
            if (field.isReading()
                    && (values[row] == 0 || (field == Field.CURRENT && Math.abs(values[row]) == EMPTY_CURRENT_A))) {
                values[row] = Double.NaN;
                notes.correct(
                        "sentinel",
                        headers.apply(field),
                        1,
                        "Sentinels, such as the zeros of a row with 0 V and 0% SoC, became missing; their rows stay.");
            }
        });
    }

    /** Says whether the voltage fits the type. */
    private boolean judgeVoltage(BatteryType type, Magnitudes sizes, Notes notes) {
        Double nominal = type.nominalVoltageV();
        double median = sizes.quantile(0.5);
        if (nominal != null) {
            for (double factor : new double[] {1e-3, 1e3}) {
                // A half cell rests near zero, so only a pack's voltage can be a thousand times too small.
                if (isNear(median * factor, nominal) && (factor < 1 || nominal > MAX_CELL_V)) {
                    rescale(Field.VOLTAGE, factor, "the type's nominal voltage is " + nominal + " V");
                }
            }
        }
        Double cutOff = type.minVoltageV();
        boolean tooHigh =
                median > MAX_PACK_V || (nominal == null && cutOff != null && cutOff > 0 && median > 200 * cutOff);
        if (tooHigh && !rescalings.containsKey(Field.VOLTAGE)) {
            rescale(Field.VOLTAGE, 1e-3, "no such battery has " + median + " V");
        }
        Rescaling rescaling = rescalings.get(Field.VOLTAGE);
        median *= rescaling == null ? 1 : rescaling.factor();
        boolean misfit = nominal != null
                && sizes.size() >= 3
                && !isNear(median, nominal)
                && Math.max(median, nominal) > MAX_CELL_V;
        if (misfit) {
            notes.warn(
                    "voltage-unlike-type",
                    "The voltage is about " + Numbers.tidy(median) + " V, but the type " + Notes.quote(type.id())
                            + " has a nominal " + nominal + " V. Check the battery and its type.");
        }
        double usual = nominal == null || misfit ? median : nominal;
        if (usual <= MAX_CELL_V) {
            mostV = MAX_CELL_V;
            leastV = -1;
        } else if (usual > MAX_CELL_V) {
            mostV = Math.min(MAX_PACK_V, 2 * usual);
            // A pack reports zero while its contactors are open.
            leastV = Double.MIN_VALUE;
        }
        return !misfit;
    }

    private void judgeCurrent(BatteryType type, boolean typeFits, Magnitudes sizes) {
        double usualHigh = sizes.quantile(0.9);
        double rate = usualHigh / type.ratedCapacityAh();
        if ((typeFits && rate > IMPOSSIBLE_C_RATE && rate < 30_000) || usualHigh > MAX_CURRENT_A) {
            rescale(
                    Field.CURRENT,
                    1e-3,
                    "a battery of " + type.ratedCapacityAh() + " Ah cannot carry " + usualHigh + " A");
            usualHigh /= 1000;
        }
        mostA = Math.min(
                MAX_CURRENT_A, Math.max(200 * type.ratedCapacityAh(), Double.isNaN(usualHigh) ? 0 : 10 * usualHigh));
    }

    private Possible possible(Field field) {
        return switch (field) {
            case VOLTAGE -> new Possible(leastV, mostV, 65.535, 655.35);
            case CURRENT -> new Possible(-mostA, mostA, -999, -999.9);
            case SOC -> new Possible(0, 100.5);
            case TEMPERATURE, MIN_TEMPERATURE, AMBIENT ->
                Possible.strictlyBetween(-70, 200).without(COLD_SENTINEL_C, Double.NaN);
            case SPEED -> Possible.strictlyBetween(-100, 450).without(255, Double.NaN);
            case ODOMETER -> new Possible(0, Math.nextDown(4e6));
            case ALTITUDE -> Possible.strictlyBetween(-500, 6500);
            case AUXILIARY -> new Possible(-mostAuxiliaryKw, mostAuxiliaryKw, 65.535, Double.NaN);
            case CHARGING -> new Possible(0, 1);
            case CELL_MIN_VOLTAGE, CELL_MAX_VOLTAGE -> new Possible(Double.MIN_VALUE, MAX_CELL_V);
            case CHARGER_VOLTAGE -> new Possible(-MAX_PACK_V, MAX_PACK_V);
            case CHARGER_CURRENT -> new Possible(-MAX_CURRENT_A, MAX_CURRENT_A);
            case CHARGER_POWER -> new Possible(-MAX_CHARGER_KW, MAX_CHARGER_KW);
            case ENERGY_ADDED, CHARGER_ENERGY -> new Possible(0, 1e9);
            case BMS_SOH -> Possible.strictlyBetween(0, 130);
            case CHARGE_COUNTER, DISCHARGE_COUNTER, COUNTER, NET_COUNTER ->
                countersAreDead
                        ? new Possible(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY)
                        : Possible.strictlyBetween(-1e9, 1e9).without(-999, -999.9);
            default -> Possible.strictlyBetween(-1e9, 1e9);
        };
    }

    /** Whether a value within its field's range is no reading all the same. */
    private static boolean isCode(Field field, double value) {
        if (Math.abs(value) < 1000) {
            return field == Field.CHARGING && value != Math.rint(value);
        }
        return (field == Field.CURRENT || field.quantity() == Quantity.CHARGE)
                && (Magnitudes.isCode(value) || Math.abs(value) == 9999);
    }

    static boolean isNear(double volts, double nominal) {
        return volts > nominal / 4 && volts < 2 * nominal;
    }
}
