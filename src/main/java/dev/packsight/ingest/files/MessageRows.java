package dev.packsight.ingest.files;

import dev.packsight.ingest.files.SignalShapes.FrameShape;
import dev.packsight.ingest.files.SignalShapes.MessageShape;
import dev.packsight.ingest.files.SignalShapes.PointShape;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.JsonNode;

/** Nested JSON messages as a table with a row for each value. One message at a time is held in memory. */
final class MessageRows implements Rows {
    private static final List<String> HEADERS = List.of("time", "battery", "signal", "value", "unit");
    private static final Pattern MERELY_A_VALUE = Pattern.compile("(?i)_?value|mean|last|median");
    private static final int LARGEST_POWER_OF_TEN = 12;

    /** A node, the name that it or its list stands under, and the place of what encloses it. */
    private record Place(
            JsonNode node, String name, @Nullable Place outer) {

        String path() {
            if (outer == null || outer.node().isArray()) {
                return outer == null ? name : outer.path();
            }
            return outer.path().isEmpty() ? name : outer.path() + "." + name;
        }
    }

    private final JsonParser json;
    private final MessageShape shape;
    private final Deque<Row> due = new ArrayDeque<>();

    /** For each signal, the unit of its first value, which becomes that of its column. */
    private final Map<String, String> units = new HashMap<>();

    private long items;
    private boolean hasValues;

    private MessageRows(JsonParser json, MessageShape shape) {
        this.json = json;
        this.shape = shape;
    }

    /** The table has no row at all if no message has a value. */
    static Table table(String name, JsonParser json, MessageShape shape) {
        return new Table(name, Table.Syntax.JSON, new MessageRows(json, shape));
    }

    @Override
    public @Nullable Row next() {
        while (due.isEmpty()) {
            JsonToken token = json.nextToken();
            if (token == null) {
                return null;
            }
            // The outermost list is not held whole.
            if (token == JsonToken.START_OBJECT
                    || (token == JsonToken.START_ARRAY
                            && json.streamReadContext().getNestingDepth() > 1)) {
                items++;
                visit(new Place(JsonRows.tree(json, items), "", null));
            }
        }
        return due.remove();
    }

    private void visit(Place place) {
        JsonNode node = place.node();
        if (node.isArray()) {
            node.forEach(item -> visit(new Place(item, place.name(), place)));
        } else if (node.isObject()
                && shape.frame() != null
                && node.at(shape.frame().values()).isArray()) {
            readFrame(place, shape.frame());
        } else if (node.isObject()) {
            for (PointShape point : shape.points()) {
                if (point.in() == null || point.in().equals(place.name())) {
                    readPoint(place, point);
                }
            }
            node.properties().forEach(member -> visit(new Place(member.getValue(), member.getKey(), place)));
        }
    }

    private void readPoint(Place place, PointShape point) {
        JsonNode node = place.node();
        String value = text(unwrap(node.at(point.value())));
        if (value.isEmpty()) {
            return;
        }
        String signal = nearest(place, point.signal());
        if (signal.isEmpty()) {
            signal = point.named() != null
                    ? point.named()
                    : point.byPath() ? place.path() : point.signal().isEmpty() ? place.name() : "";
        }
        String part = point.part() == null ? "" : text(node.at(point.part()));
        int powerOfTen =
                point.powerOfTen() == null ? 0 : node.at(point.powerOfTen()).asInt(0);
        add(
                place,
                nearest(place, shape.time()),
                part.isEmpty() ? signal : signal + "." + part,
                scaled(value, powerOfTen),
                nearest(place, point.unit()));
    }

    private void readFrame(Place place, FrameShape frame) {
        JsonNode columns = place.node().at(frame.columns());
        JsonNode values = place.node().at(frame.values());
        int rows = frame.byColumn() ? values.path(0).size() : values.size();
        for (int column = 1; column < columns.size(); column++) {
            JsonNode described = columns.path(column);
            String name = described.isObject() ? first(described, frame.name()) : text(described);
            String signal = MERELY_A_VALUE.matcher(name).matches() ? first(place.node(), frame.series()) : name;
            String unit = first(described, frame.unit());
            for (int row = 0; row < rows; row++) {
                JsonNode time = frame.byColumn()
                        ? values.path(0).path(row)
                        : values.path(row).path(0);
                JsonNode value = frame.byColumn()
                        ? values.path(column).path(row)
                        : values.path(row).path(column);
                add(place, text(time), signal, text(value), unit);
            }
        }
    }

    private void add(Place place, String time, String signal, String value, String givenUnit) {
        if (signal.isEmpty() || value.isEmpty()) {
            return;
        }
        if (!hasValues) {
            hasValues = true;
            due.add(Row.of(0, HEADERS));
        }
        String unit =
                givenUnit.isEmpty() ? defaultUnit(signal) : shape.unitNames().getOrDefault(givenUnit, givenUnit);
        String usual = units.computeIfAbsent(signal, absent -> unit);
        String cell = unit.isEmpty() || unit.equals(usual) ? value : value + " " + unit;
        due.add(Row.of(items, List.of(time, nearest(place, shape.battery()), signal, cell, usual)));
    }

    private String defaultUnit(String signal) {
        return shape.defaultUnits().entrySet().stream()
                .filter(unit -> signal.startsWith(unit.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse("");
    }

    /** What the place, or else the nearest that encloses it, has at one of the pointers. */
    private String nearest(Place place, List<String> pointers) {
        for (Place at = place; at != null && !pointers.isEmpty(); at = at.outer()) {
            String found = first(
                    shape.firstHoldsForAll() && at.node().isArray() && !hasSignal(place)
                            ? at.node().path(0)
                            : at.node(),
                    pointers);
            if (!found.isEmpty()) {
                return found;
            }
        }
        return "";
    }

    /** An item that names its own signal takes nothing from the first of its list, which may be another's. */
    private boolean hasSignal(Place place) {
        return shape.points().stream()
                .anyMatch(point -> !first(place.node(), point.signal()).isEmpty());
    }

    /** Sources write a time of zero for one that they do not know. */
    private static String first(JsonNode node, List<String> pointers) {
        for (String pointer : pointers) {
            String found = text(node.at(pointer));
            if (!found.isEmpty() && !found.equals("0")) {
                return found;
            }
        }
        return "";
    }

    /** Protocol buffers wrap a value in the name of its type, as in {"doubleValue": 1}, or say that it is invalid. */
    private static JsonNode unwrap(JsonNode value) {
        return value.isObject() && value.size() == 1 && !value.has("invalid")
                ? value.iterator().next()
                : value;
    }

    private static String text(JsonNode value) {
        return value.isValueNode() && !value.isNull() ? value.asString() : "";
    }

    private static String scaled(String value, int powerOfTen) {
        if (powerOfTen == 0) {
            return value;
        }
        try {
            return Math.abs(powerOfTen) > LARGEST_POWER_OF_TEN
                    ? value + " times ten to the " + powerOfTen
                    : Double.toString(BigDecimal.valueOf(Double.parseDouble(value))
                            .scaleByPowerOfTen(powerOfTen)
                            .doubleValue());
        } catch (NumberFormatException e) {
            return value;
        }
    }
}
