package dev.packsight.fade;

import dev.packsight.fade.law.Stress;
import dev.packsight.history.checkups.Conditions;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A check-up's fields of use. */
enum Condition {
    TEMPERATURE("temperatureC"),
    CHARGE_RATE("chargeCRate"),
    DISCHARGE_RATE("dischargeCRate"),
    SOC("meanSocPercent"),
    DEPTH("depthOfDischargePercent");

    final String field;

    Condition(String field) {
        this.field = field;
    }

    @Nullable
    Double in(Conditions conditions) {
        return switch (this) {
            case TEMPERATURE -> conditions.temperatureC();
            case CHARGE_RATE -> conditions.chargeCRate();
            case DISCHARGE_RATE -> conditions.dischargeCRate();
            case SOC -> conditions.meanSocPercent();
            case DEPTH -> conditions.depthOfDischargePercent();
        };
    }

    double in(Stress stress) {
        return switch (this) {
            case TEMPERATURE -> stress.temperatureC();
            case CHARGE_RATE -> stress.chargeCRate();
            case DISCHARGE_RATE -> stress.dischargeCRate();
            case SOC -> 100 * stress.parkedSoc();
            case DEPTH -> 100 * stress.depth();
        };
    }

    /** Heat and charge act over time; rates and depth only as charge passes. */
    boolean actsOverTime() {
        return this == TEMPERATURE || this == SOC;
    }

    static Stress stress(ToDoubleFunction<Condition> value) {
        double soc = value.applyAsDouble(SOC) / 100;
        return new Stress(
                value.applyAsDouble(TEMPERATURE),
                0,
                value.applyAsDouble(CHARGE_RATE),
                value.applyAsDouble(DISCHARGE_RATE),
                soc,
                soc,
                value.applyAsDouble(DEPTH) / 100);
    }

    /** The conditions, with what they lack taken from a stress. */
    static Stress over(Conditions conditions, Stress otherwise) {
        return stress(condition -> Objects.requireNonNullElse(condition.in(conditions), condition.in(otherwise)));
    }

    static Set<Condition> knownIn(List<Conditions> all) {
        return Arrays.stream(values())
                .filter(condition -> all.stream().anyMatch(conditions -> condition.in(conditions) != null))
                .collect(Collectors.toCollection(() -> EnumSet.noneOf(Condition.class)));
    }
}
