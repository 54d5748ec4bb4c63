package dev.packsight.ingest.request;

import dev.packsight.ingest.receipt.Notes;
import dev.packsight.platform.Identifiers;
import dev.packsight.platform.Instants;
import dev.packsight.platform.Problem;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * An upload's parameters; see {@link Parameter}.
 *
 * @param columns the header that the user names for a field
 * @param units the unit that the user states for a field
 */
public record UploadOptions(
        @Nullable Instant start,
        boolean startIsAssumedUtc,
        @Nullable ZoneId timeZone,
        @Nullable String timeFormat,
        @Nullable Integer year,
        @Nullable String driver,
        Map<String, String> columns,
        @Nullable CurrentSign currentSign,
        int cycleOffset,
        boolean overwrite,
        boolean dryRun,
        @Nullable Character decimalMark,
        @Nullable Charset encoding,
        @Nullable String sheet,
        @Nullable String type,
        Map<String, String> units,
        boolean trustClock) {

    private static final String UNIT = "unit.";

    private static final String COLUMN = "column.";
    private static final Pattern LOCAL = Pattern.compile("[-\\d]{10}([T ][\\d:.]+)?");

    /** Parameters that state no unit, and do not vouch for the clock. */
    public UploadOptions(
            @Nullable Instant start,
            boolean startIsAssumedUtc,
            @Nullable ZoneId timeZone,
            @Nullable String timeFormat,
            @Nullable Integer year,
            @Nullable String driver,
            Map<String, String> columns,
            @Nullable CurrentSign currentSign,
            int cycleOffset,
            boolean overwrite,
            boolean dryRun,
            @Nullable Character decimalMark,
            @Nullable Charset encoding,
            @Nullable String sheet,
            @Nullable String type) {
        this(
                start,
                startIsAssumedUtc,
                timeZone,
                timeFormat,
                year,
                driver,
                columns,
                currentSign,
                cycleOffset,
                overwrite,
                dryRun,
                decimalMark,
                encoding,
                sheet,
                type,
                Map.of(),
                false);
    }

    /** Refuses an unknown name: a mistyped timeZone would otherwise shift every sample in silence. */
    public static UploadOptions of(Map<String, String> given) {
        Map<String, String> columns = new LinkedHashMap<>();
        Map<String, String> units = new LinkedHashMap<>();
        given.forEach((name, value) -> {
            if (name.startsWith(COLUMN)) {
                columns.put(name.substring(COLUMN.length()), value);
            } else if (name.startsWith(UNIT)) {
                units.put(name.substring(UNIT.length()), value);
            } else if (!isParameter(name)) {
                throw Problem.badRequest("Unknown parameter " + Notes.quote(name) + ". Remove it, or use one of: "
                        + Arrays.stream(Parameter.values()).map(Parameter::key).collect(Collectors.joining(", "))
                        + ", column.<channel>, unit.<channel>.");
            }
        });
        // An unescaped plus sign in a query arrives as a space.
        ZoneId zone = read(given, Parameter.TIME_ZONE, text -> ZoneId.of(text.replace(' ', '+')));
        return new UploadOptions(
                read(given, Parameter.START, text -> instant(text, zone)),
                zone == null && namesNoZone(given.getOrDefault(Parameter.START.key(), "")),
                zone,
                read(given, Parameter.TIME_FORMAT, text -> text),
                read(given, Parameter.YEAR, text -> within(Integer.parseInt(text), 1970, 2199)),
                read(
                        given,
                        Parameter.DRIVER,
                        text -> text.substring(0, within(text.length(), 0, 200)).strip()),
                columns,
                read(given, Parameter.CURRENT_SIGN, CurrentSign::parse),
                Objects.requireNonNullElse(
                        read(
                                given,
                                Parameter.CYCLE_OFFSET,
                                text -> within(Integer.parseInt(text.strip()), -1_000_000, 1_000_000)),
                        0),
                flag(given, Parameter.OVERWRITE),
                flag(given, Parameter.DRY_RUN),
                read(given, Parameter.DECIMAL_MARK, text -> either(text, "comma", "point") ? ',' : '.'),
                read(given, Parameter.ENCODING, Charset::forName),
                read(given, Parameter.SHEET, text -> text),
                read(given, Parameter.TYPE, text -> Identifiers.check("type id", text)),
                units,
                flag(given, Parameter.TRUST_CLOCK));
    }

    public static boolean isParameter(String name) {
        return name.startsWith(COLUMN)
                || name.startsWith(UNIT)
                || Arrays.stream(Parameter.values())
                        .anyMatch(known -> known.key().equals(name));
    }

    private static <T> @Nullable T read(Map<String, String> given, Parameter parameter, Function<String, T> parser) {
        String text = given.get(parameter.key());
        try {
            return text == null || text.isEmpty() ? null : parser.apply(text);
        } catch (IllegalArgumentException | DateTimeException e) {
            throw Problem.badRequest("%s is %s, but must be %s."
                    .formatted(parameter.key(), Notes.quote(String.valueOf(text)), parameter.expected()));
        }
    }

    /** A bare {@code ?dryRun} is true. */
    private static boolean flag(Map<String, String> given, Parameter parameter) {
        return given.containsKey(parameter.key())
                && Objects.requireNonNullElse(read(given, parameter, text -> either(text, "true", "false")), true);
    }

    private static boolean either(String text, String yes, String no) {
        if (!text.equalsIgnoreCase(yes) && !text.equalsIgnoreCase(no)) {
            throw new IllegalArgumentException(text);
        }
        return text.equalsIgnoreCase(yes);
    }

    public static boolean namesNoZone(String isoTime) {
        return LOCAL.matcher(isoTime).matches();
    }

    /** Reads ISO 8601, in the zone if it names none itself. */
    public static Instant instant(String text, @Nullable ZoneId zone) {
        OffsetDateTime time = Instants.parse(text).atOffset(ZoneOffset.UTC);
        within(time.getYear(), 1900, 2199);
        return zone != null && namesNoZone(text) ? time.atZoneSimilarLocal(zone).toInstant() : time.toInstant();
    }

    private static int within(int value, int least, int most) {
        if (value < least || value > most) {
            throw new IllegalArgumentException(value + " is out of range");
        }
        return value;
    }
}
