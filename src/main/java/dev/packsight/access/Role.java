package dev.packsight.access;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** What a key may call. */
public enum Role {
    /** The predictions that name one battery. */
    APP,
    /** The uploads that name one battery. */
    DEVICE,
    /** Everything in its fleet but keys. */
    OPERATOR,
    /** Everything in its fleet. */
    ADMIN;

    @JsonValue
    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Whether this role may call a route that is open to another. */
    boolean includes(Role other) {
        return this == other || this == ADMIN || (this == OPERATOR && other != ADMIN);
    }
}
