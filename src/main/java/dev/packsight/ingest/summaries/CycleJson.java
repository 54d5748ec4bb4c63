package dev.packsight.ingest.summaries;

import dev.packsight.history.cycles.Cycle;
import dev.packsight.history.cycles.Phase;
import dev.packsight.history.cycles.UploadedCycle;
import dev.packsight.history.samples.Channel;
import dev.packsight.history.samples.Samples;
import dev.packsight.ingest.files.Limits;
import dev.packsight.ingest.receipt.ColumnReading;
import dev.packsight.ingest.receipt.Notes;
import dev.packsight.ingest.request.UploadOptions;
import dev.packsight.platform.Problem;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** Reads cycles with their curves from JSON, strictly: an unknown field or a wrong kind of value is refused. */
public final class CycleJson {
    private static final long MAX_VALUES = 10_000_000;
    private static final int MAX_CYCLES = 500_000;
    private static final String TIME = "timeS";

    private final JsonParser json;
    private final @Nullable String battery;
    private final UploadOptions options;
    private final Notes notes;
    private final Set<String> fieldsSeen = new LinkedHashSet<>();
    private long values;
    private int index;

    /** The cycles are the given battery's, or with none given, those of the battery that each names. */
    public CycleJson(JsonParser json, @Nullable String battery, UploadOptions options, Notes notes) {
        this.json = json;
        this.battery = battery;
        this.options = options;
        this.notes = notes;
    }

    /** Each battery's cycles, in order. */
    public Map<String, List<UploadedCycle>> read() {
        Map<String, List<UploadedCycle>> cycles = new HashMap<>();
        for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
            if (token == JsonToken.START_OBJECT) {
                readCycle(cycles);
                if (++index > MAX_CYCLES) {
                    throw Limits.exceeded("The JSON", MAX_CYCLES, "cycles", "Send it in parts.");
                }
            } else if (token != JsonToken.END_ARRAY
                    && (token != JsonToken.START_ARRAY
                            || json.streamReadContext().getNestingDepth() > 1)) {
                json.skipChildren();
                throw fault("", "must be an object, such as {\"cycle\": 1, \"capacityAh\": 1.9}");
            }
        }
        fieldsSeen.forEach(field -> notes.column(new ColumnReading(field, field, null, null)));
        return cycles;
    }

    private void readCycle(Map<String, List<UploadedCycle>> cycles) {
        Map<String, Double> figures = new HashMap<>();
        Map<Phase, Samples> curves = new EnumMap<>(Phase.class);
        Instant start = null;
        String owner = battery;
        for (String name = json.nextName(); name != null; name = json.nextName()) {
            boolean absent = json.nextToken() == JsonToken.VALUE_NULL;
            switch (name) {
                case "cycle", "capacityAh", "chargeAh", "dischargeAh", "ambientC" -> figures.put(name, number(name));
                case "start" -> start = absent ? null : instant();
                case "battery" -> owner = absent ? owner : owner(owner);
                case "charge", "rest", "discharge" -> {
                    if (!absent) {
                        curves.put(Phase.valueOf(name.toUpperCase(Locale.ROOT)), curve(name));
                    }
                }
                default ->
                    throw fault(
                            "." + name,
                            "is an unknown field. Remove it, or use one of: cycle, start, capacityAh,"
                                    + " chargeAh, dischargeAh, ambientC, charge, rest, discharge, battery");
            }
            fieldsSeen.add(name);
        }
        figures.values().removeIf(value -> value.isNaN());
        double number = figures.getOrDefault("cycle", Double.NaN) + options.cycleOffset();
        if (number != Math.rint(number) || number < 0 || number > 1e9) {
            throw fault(".cycle", "is required, and must be a whole number from 0");
        }
        if (owner == null) {
            throw fault(".battery", "is required on this route");
        }
        Cycle cycle = new Cycle(
                (int) number,
                start,
                null,
                figures.get("chargeAh"),
                figures.get("dischargeAh"),
                figures.get("capacityAh"),
                figures.get("ambientC"));
        cycles.computeIfAbsent(owner, absent -> new ArrayList<>()).add(new UploadedCycle(cycle, curves));
    }

    private String owner(@Nullable String inRoute) {
        if (!json.currentToken().isScalarValue() || (inRoute != null && !inRoute.equals(json.getString()))) {
            throw fault(
                    ".battery", "must be the id that the route names. Send several batteries' cycles to /v1/cycles");
        }
        return json.getString();
    }

    private Samples curve(String phase) {
        if (json.currentToken() != JsonToken.START_OBJECT) {
            throw fault("." + phase, "must be an object with the lists timeS and voltageV");
        }
        Map<String, double[]> columns = new HashMap<>();
        for (String name = json.nextName(); name != null; name = json.nextName()) {
            if (!name.equals(TIME)
                    && Channel.byKey(name).filter(channel -> !channel.isText()).isEmpty()) {
                throw fault(
                        "." + phase + "." + name,
                        "is an unknown field. Use timeS and the numeric sample channels, such as voltageV and currentA");
            }
            if (json.nextToken() != JsonToken.VALUE_NULL) {
                columns.put(name, list(phase + "." + name));
            }
        }
        double[] seconds = columns.remove(TIME);
        if (seconds == null || !columns.containsKey(Channel.VOLTAGE_V.key())) {
            throw fault("." + phase, "needs the lists timeS and voltageV");
        }
        columns.forEach((name, column) -> {
            if (column.length != seconds.length) {
                throw fault(
                        "." + phase + "." + name,
                        "has " + column.length + " values, but must have one for each of the " + seconds.length
                                + " in timeS");
            }
        });
        if (!Arrays.stream(seconds).allMatch(second -> Math.abs(second) < 4e9)) {
            throw fault("." + phase + "." + TIME, "must be seconds, with none missing");
        }
        Samples curve = new Samples(
                Arrays.stream(seconds)
                        .mapToLong(second -> Math.round(second * 1e6))
                        .toArray(),
                columns,
                Map.of());
        notes.correct(
                "time-order",
                phase + "." + TIME,
                curve.isSortedByTime() ? 0 : 1,
                "The time steps back. The order was restored.");
        return curve.sortedByTime();
    }

    private double[] list(String field) {
        if (json.currentToken() != JsonToken.START_ARRAY) {
            throw fault("." + field, "must be a list of numbers");
        }
        DoubleStream.Builder list = DoubleStream.builder();
        while (json.nextToken() != JsonToken.END_ARRAY) {
            if (++values > MAX_VALUES) {
                throw Limits.exceeded("The JSON", MAX_VALUES, "values in curves", "Send fewer cycles at a time.");
            }
            list.add(
                    json.currentToken().isBoolean() && field.endsWith(Channel.CHARGING.key())
                            ? (json.getBooleanValue() ? 1 : 0)
                            : number(field));
        }
        return list.build().toArray();
    }

    private double number(String field) {
        if (json.currentToken() == JsonToken.VALUE_NULL) {
            return Double.NaN;
        }
        if (!json.currentToken().isNumeric() || Double.isInfinite(json.getDoubleValue())) {
            throw fault("." + field, "must be a finite number");
        }
        return json.getDoubleValue() + 0.0;
    }

    private Instant instant() {
        String text = json.hasToken(JsonToken.VALUE_STRING) ? json.getString() : "";
        try {
            if (options.timeZone() == null && UploadOptions.namesNoZone(text)) {
                notes.warn(
                        "utc-assumed",
                        "start names no time zone, and was read as UTC. If it is local time, send it with timeZone.");
            }
            return UploadOptions.instant(text, options.timeZone());
        } catch (DateTimeException | IllegalArgumentException e) {
            throw fault(".start", "must be an ISO 8601 time, such as 2026-07-01T08:00:00Z");
        }
    }

    private Problem fault(String field, String rule) {
        return Problem.badRequest("[" + index + "]" + field + " " + rule + ".");
    }
}
