package dev.packsight.platform;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import tools.jackson.core.JacksonException;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.InputCoercionException;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.exc.UnrecognizedPropertyException;
import tools.jackson.databind.json.JsonMapper;

/** Says in a user's terms why a JSON body could not be read. */
public final class JsonFaults {

    private JsonFaults() {}

    /** Explains a fault in the value at {@code root}, which is a field's name or empty for the whole body. */
    public static Problem explain(JacksonException fault, String root) {
        String field = path(fault, root);
        if (fault.getCause() instanceof Problem refusal) {
            return refusal;
        }
        if (fault instanceof UnrecognizedPropertyException unknown) {
            Collection<Object> known = Objects.requireNonNullElse(unknown.getKnownPropertyIds(), List.of());
            return Problem.badRequest("Unknown field '%s'. Remove it, or use one of: %s."
                    .formatted(
                            field, known.stream().map(Object::toString).sorted().collect(Collectors.joining(", "))));
        }
        if (fault instanceof StreamConstraintsException) {
            return Problem.tooLarge(
                    "The JSON is past a limit: " + fault.getOriginalMessage().replaceAll(", from `.*`", "") + ".");
        }
        String place = field.isEmpty() ? "The body" : field;
        if (fault instanceof MismatchedInputException mismatch && mismatch.getTargetType() != null) {
            return Problem.badRequest(place + " must be " + expected(mismatch.getTargetType()) + ".");
        }
        if (fault instanceof InputCoercionException) {
            return Problem.badRequest(place + " is too large a number.");
        }
        TokenStreamLocation at = fault.getLocation();
        String where = at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
        return Problem.badRequest("The body is not valid JSON" + where + ": "
                + fault.getOriginalMessage().replaceFirst(" \\([^(]*\\[Source: .*", "")
                + ". Correct it and send it again.");
    }

    static String expected(Class<?> type) {
        if (type.isEnum()) {
            return Arrays.stream(type.getEnumConstants())
                    .map(constant -> JsonMapper.shared().writeValueAsString(constant))
                    .collect(Collectors.joining(", ", "one of ", ""));
        }
        if (type.isArray() || Collection.class.isAssignableFrom(type)) {
            return "a list";
        }
        return switch (type.getSimpleName()) {
            case "double", "Double" -> "a finite number";
            case "int", "Integer", "long", "Long" -> "a whole number";
            case "boolean", "Boolean" -> "true or false";
            case "String" -> "text without the character zero";
            case "Instant" -> "an ISO 8601 time, such as 2026-07-01T08:00:00Z";
            default -> "one JSON object";
        };
    }

    private static String path(JacksonException fault, String root) {
        StringBuilder path = new StringBuilder(root);
        for (JacksonException.Reference step : fault.getPath()) {
            if (step.getPropertyName() != null) {
                path.append(path.isEmpty() ? "" : ".").append(step.getPropertyName());
            } else if (step.getIndex() >= 0) {
                path.append('[').append(step.getIndex()).append(']');
            }
        }
        return path.toString();
    }
}
