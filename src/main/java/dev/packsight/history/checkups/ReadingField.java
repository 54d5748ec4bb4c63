package dev.packsight.history.checkups;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The fields of a reading, so that checking, merging and storing need not spell each one out. */
enum ReadingField {
    TIME("time", "time", 0, 0),
    AGE_DAYS("ageDays", "age_days", 0, 100_000),
    CYCLE("cycle", "cycle", 0, 10_000_000),
    EQUIVALENT_FULL_CYCLES("equivalentFullCycles", "equivalent_full_cycles", 0, 10_000_000),
    ODOMETER_KM("odometerKm", "odometer_km", 0, 100_000_000),
    CAPACITY_AH("capacityAh", "capacity_ah", 0, 2_000_000),
    SOH_PERCENT("sohPercent", "soh_percent", 0, 200),
    TEMPERATURE_C("temperatureC", "temperature_c", -80, 150),
    CHARGE_C_RATE("chargeCRate", "charge_c_rate", 0, 1000),
    DISCHARGE_C_RATE("dischargeCRate", "discharge_c_rate", 0, 1000),
    MEAN_SOC_PERCENT("meanSocPercent", "mean_soc_percent", 0, 100),
    DEPTH_OF_DISCHARGE_PERCENT("depthOfDischargePercent", "depth_of_discharge_percent", 0, 100);

    /** The measures of a position, the most telling first. */
    private static final List<ReadingField> AXES = List.of(TIME, AGE_DAYS, CYCLE, EQUIVALENT_FULL_CYCLES, ODOMETER_KM);

    private final String key;
    private final String column;
    private final long least;
    private final long most;

    ReadingField(String key, String column, long least, long most) {
        this.key = key;
        this.column = column;
        this.least = least;
        this.most = most;
    }

    static List<ReadingField> axes() {
        return AXES;
    }

    static Optional<ReadingField> leadingAxis(Reading reading) {
        return AXES.stream().filter(axis -> axis.of(reading) != null).findFirst();
    }

    /** The reading with these values. */
    static Reading reading(Map<ReadingField, Object> values) {
        return new Reading(
                new Position(
                        (Instant) values.get(TIME),
                        (Double) values.get(AGE_DAYS),
                        (Integer) values.get(CYCLE),
                        (Double) values.get(EQUIVALENT_FULL_CYCLES),
                        (Double) values.get(ODOMETER_KM)),
                (Double) values.get(CAPACITY_AH),
                (Double) values.get(SOH_PERCENT),
                new Conditions(
                        (Double) values.get(TEMPERATURE_C),
                        (Double) values.get(CHARGE_C_RATE),
                        (Double) values.get(DISCHARGE_C_RATE),
                        (Double) values.get(MEAN_SOC_PERCENT),
                        (Double) values.get(DEPTH_OF_DISCHARGE_PERCENT)));
    }

    String key() {
        return key;
    }

    String column() {
        return column;
    }

    /** Its value in a reading, as it comes back from the database. */
    @Nullable
    Object of(Reading reading) {
        Object value = switch (this) {
            case TIME -> reading.position().time();
            case AGE_DAYS -> reading.position().ageDays();
            case CYCLE -> reading.position().cycle();
            case EQUIVALENT_FULL_CYCLES -> reading.position().equivalentFullCycles();
            case ODOMETER_KM -> reading.position().odometerKm();
            case CAPACITY_AH -> reading.capacityAh();
            case SOH_PERCENT -> reading.sohPercent();
            case TEMPERATURE_C -> reading.conditions().temperatureC();
            case CHARGE_C_RATE -> reading.conditions().chargeCRate();
            case DISCHARGE_C_RATE -> reading.conditions().dischargeCRate();
            case MEAN_SOC_PERCENT -> reading.conditions().meanSocPercent();
            case DEPTH_OF_DISCHARGE_PERCENT -> reading.conditions().depthOfDischargePercent();
        };
        if (value instanceof Instant time) {
            return time.truncatedTo(ChronoUnit.MICROS);
        }
        return value instanceof Double number && number == 0 ? (Object) 0.0 : value;
    }

    Optional<String> fault(Reading reading) {
        return of(reading) instanceof Number number && !(number.doubleValue() >= least && number.doubleValue() <= most)
                ? Optional.of("%s is %s, but must be from %d to %d".formatted(key, number, least, most))
                : Optional.empty();
    }
}
