package dev.packsight.platform;

import jakarta.validation.Validator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Checks a value's Bean Validation constraints, and words what is broken. */
@Component
public class Violations {

    private final Validator validator;

    Violations(Validator validator) {
        this.validator = validator;
    }

    /** Refuses a value, found in the request's field {@code root}, that breaks a constraint. */
    public void refuse(String root, Object value) {
        String faults = validator.validate(value).stream()
                .map(fault ->
                        describe(root + "." + fault.getPropertyPath(), fault.getInvalidValue(), fault.getMessage()))
                .sorted()
                .collect(Collectors.joining(" "));
        if (!faults.isEmpty()) {
            throw Problem.badRequest(faults);
        }
    }

    static String describe(String field, @Nullable Object value, String rule) {
        if (value == null) {
            return field + " is missing, and is required.";
        }
        boolean isShort = value instanceof Number || (value instanceof String text && text.length() < 100);
        return field + (isShort ? " is '" + value + "', but " : ": ") + rule + ".";
    }
}
