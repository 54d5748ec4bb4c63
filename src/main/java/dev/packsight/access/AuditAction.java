package dev.packsight.access;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** What the audit trail records. The names are stored, so none may change. */
public enum AuditAction {
    FLEET_CREATED,
    KEY_ISSUED,
    KEY_REVOKED,
    TRAINING_REQUESTED,
    TRAINING_CANCELLED,
    MODEL_PROMOTED,
    TYPE_DELETED,
    BATTERY_DELETED,
    SAMPLES_DELETED,
    CYCLES_DELETED,
    CHECKUPS_DELETED,
    SESSIONS_DELETED,
    DATA_OVERWRITTEN;

    @JsonValue
    String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
