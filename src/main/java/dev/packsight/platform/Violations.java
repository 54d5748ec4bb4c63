package dev.packsight.platform;

import jakarta.validation.Validator;
import jakarta.validation.ValidatorFactory;
import java.util.stream.Collectors;
import org.hibernate.validator.HibernateValidatorFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Checks a value's Bean Validation constraints, and words what is broken. */
@Component
public class Violations {

    private final Validator validator;
    private final Validator untilFirstFault;

    Violations(Validator validator, ValidatorFactory validators) {
        this.validator = validator;
        untilFirstFault = validators
                .unwrap(HibernateValidatorFactory.class)
                .usingContext()
                .failFast(true)
                .getValidator();
    }

    /** Refuses a long request at its first fault. A list of all might not fit the heap. */
    public void refuseFirst(Object request) {
        untilFirstFault.validate(request).stream().findFirst().ifPresent(fault -> {
            String field = fault.getPropertyPath().toString().replaceAll("\\.<[a-z ]+>", "");
            throw Problem.badRequest(describe(field, fault.getInvalidValue(), fault.getMessage()));
        });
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
