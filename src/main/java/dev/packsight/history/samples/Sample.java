package dev.packsight.history.samples;

import dev.packsight.platform.Instants;
import io.swagger.v3.oas.annotations.media.Schema;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.annotation.JsonSerialize;

/** One row of a table, as the API shows it: its time, and each channel that has a value. */
@JsonSerialize(using = Sample.AsObject.class)
@Schema(
        type = "object",
        description = "`time`, and each channel that has a value",
        additionalProperties = Schema.AdditionalPropertiesValue.TRUE,
        example = "{\"time\": \"2026-07-01T08:00:00Z\", \"voltageV\": 371.2, \"currentA\": -41.5, \"socPercent\": 72}")
final class Sample {

    private static final Pattern WHOLE_NUMBER = Pattern.compile("0|[1-9][0-9]{0,14}");

    private final Samples table;
    private final int row;

    Sample(Samples table, int row) {
        this.table = table;
        this.row = row;
    }

    /** Its time, and how many rows of that instant there are up to and with it. */
    String position() {
        long time = table.timesMicros()[row];
        return time + " " + (row + 1 - table.countBefore(time));
    }

    /** The shortest decimal that reads back as the same double, with no exponent where that is practical. */
    static String format(double value) {
        if (value == Math.rint(value) && Math.abs(value) < 1e15) {
            return Long.toString((long) value);
        }
        String text = Double.toString(value);
        boolean practical = Math.abs(value) > 1e-15 && Math.abs(value) < 1e15;
        return practical && text.indexOf('E') >= 0
                ? new BigDecimal(text).stripTrailingZeros().toPlainString()
                : text;
    }

    static final class AsObject extends ValueSerializer<Sample> {
        @Override
        public void serialize(Sample sample, JsonGenerator json, SerializationContext context) {
            json.writeStartObject();
            json.writeStringProperty(
                    "time",
                    Instants.ofMicros(sample.table.timesMicros()[sample.row]).toString());
            sample.table.numberColumns().forEach((name, column) -> {
                double value = column[sample.row];
                if (Double.isNaN(value) || isListed(name)) {
                    return;
                }
                if (name.equals(Channel.CHARGING.key())) {
                    json.writeBooleanProperty(name, value != 0);
                } else {
                    json.writeName(name).writeNumber(format(value));
                }
            });
            for (ListChannel list : ListChannel.values()) {
                writeList(list, sample, json);
            }
            sample.table.textColumns().forEach((name, column) -> {
                String text = column[sample.row];
                if (name.equals(Channel.TRIP.key())
                        && WHOLE_NUMBER.matcher(text).matches()) {
                    json.writeName(name).writeNumber(text);
                } else if (!text.isEmpty()) {
                    json.writeStringProperty(name, text);
                }
            });
            json.writeEndObject();
        }

        private static boolean isListed(String name) {
            return Arrays.stream(ListChannel.values()).anyMatch(list -> list.numberOf(name) > 0);
        }

        /** Up to the last cell or probe that has a value, with null for those before it that have none. */
        private static void writeList(ListChannel list, Sample sample, JsonGenerator json) {
            NavigableMap<Integer, Double> values = new TreeMap<>();
            sample.table.numberColumns().forEach((name, column) -> {
                if (list.numberOf(name) > 0 && !Double.isNaN(column[sample.row])) {
                    values.put(list.numberOf(name), column[sample.row]);
                }
            });
            if (values.isEmpty()) {
                return;
            }
            json.writeArrayPropertyStart(list.key());
            for (int number = 1; number <= values.lastKey(); number++) {
                Double value = values.get(number);
                if (value == null) {
                    json.writeNull();
                } else {
                    json.writeNumber(format(value));
                }
            }
            json.writeEndArray();
        }
    }
}
