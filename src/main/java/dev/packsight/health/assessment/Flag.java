package dev.packsight.health.assessment;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;
import org.apiguardian.api.API;

/** Something about a battery that a program may want to pick out. Each has a reason in words beside it. */
@API(status = INTERNAL)
public enum Flag {
    KNEE,
    WARRANTY,
    MODELS_DISAGREE,
    AGEING_FAST,
    SILENT,
    OLD_MEASUREMENT;

    @JsonValue
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static Flag ofLabel(String label) {
        return valueOf(label.toUpperCase(Locale.ROOT).replace('-', '_'));
    }
}
