package dev.packsight.ingest.files;

import dev.packsight.ingest.receipt.Notes;
import java.io.Reader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.core.util.JsonParserDelegate;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.json.JsonMapper;

/**
 * JSON objects as rows: a list of them, one a line, or a list inside a wrapper. Nested names are joined with dots.
 * Since any object may bring a new name, a first reading finds the columns.
 */
final class JsonRows implements Rows {
    private static final Set<String> LIST_NAMES = Set.of(
            "samples",
            "checkups",
            "cycles",
            "sessions",
            "transactions",
            "items",
            "data",
            "rows",
            "records",
            "results",
            "result",
            "telemetry",
            "readings",
            "measurements");

    /** A JSON-RPC answer may have its list one level further in. */
    private static final String RPC_RESULT = "result";

    /** What follows the list in a page of ours or in a JSON-RPC answer, and says nothing of its rows. */
    private static final Set<String> PAGE_ENDS = Set.of("next", "toVersion", "jsonrpc");

    private static final JsonMapper JSON = JsonMapper.builder(JsonFactory.builder()
                    .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(Limits.NESTING)
                            .maxStringLength(Limits.LINE_CHARACTERS)
                            .maxNameLength(1000)
                            .build())
                    .build())
            .build();

    private static final ObjectReader TREES = JSON.reader().without(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private final JsonParser json;
    private final Map<String, Integer> columns;
    private final List<String> cells = new ArrayList<>();
    private final Row row = new Row();
    /** What a wrapper says before its list holds for every row. */
    private List<String> shared = List.of();

    private @Nullable String firstLeftOut;
    private boolean headerDue;
    private int wrappers;
    private long items;

    private JsonRows(JsonParser json, Map<String, Integer> columns) {
        this.json = json;
        this.columns = columns;
    }

    static JsonParser parser(Reader text) {
        return JSON.createParser(text);
    }

    /** The object or list that starts at the parser's token, which is the {@code item}th of its text. */
    static JsonNode tree(JsonParser json, long item) {
        return TREES.readTree(new JsonParserDelegate(json) {
            private int tokens;

            @Override
            public JsonToken nextToken() {
                if (++tokens > Limits.MESSAGE_TOKENS) {
                    throw Limits.exceeded(
                            "Item " + item + " of the JSON",
                            Limits.MESSAGE_TOKENS,
                            "values and brackets",
                            "Send it in parts.");
                }
                return super.nextToken();
            }
        });
    }

    static Map<String, Integer> columns(JsonParser json, Notes notes) {
        JsonRows rows = new JsonRows(json, new LinkedHashMap<>());
        boolean more = true;
        while (more) {
            more = rows.readItem();
        }
        if (rows.firstLeftOut != null) {
            notes.warn(
                    "after-the-list",
                    Notes.quote(rows.firstLeftOut)
                            + " and all else that follows the list of rows was left out. Put what holds for every row before the list, and send one list at a time.");
        }
        return rows.columns;
    }

    /** Whether rows with these columns have no time of their own, but several values that each have one. */
    static boolean timesEachValue(Set<String> columns) {
        return columns.stream().filter(name -> name.endsWith(".value")).count() > 1
                && columns.stream()
                                .filter(name -> name.matches(".*\\.(time|timestamp|ts)"))
                                .count()
                        > 1
                && Stream.of("time", "timestamp", "ts").noneMatch(columns::contains);
    }

    static Table table(String name, JsonParser json, Map<String, Integer> columns) {
        JsonRows rows = new JsonRows(json, columns);
        rows.headerDue = true;
        return new Table(name, Table.Syntax.JSON, rows);
    }

    @Override
    public @Nullable Row next() {
        if (headerDue) {
            headerDue = false;
            return Row.of(0, List.copyOf(columns.keySet()));
        }
        if (!readItem()) {
            return null;
        }
        row.begin(items);
        for (int column = 0; column < columns.size(); column++) {
            row.add(column < cells.size() ? cells.get(column) : "");
        }
        // A row with no text would be passed over, but an empty object was sent as an item and must be counted.
        if (row.length() == 0) {
            row.add("{}");
        }
        return row;
    }

    private boolean readItem() {
        for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
            if (token == JsonToken.START_OBJECT) {
                boolean mayWrap = json.streamReadContext().getNestingDepth() == 1;
                cells.clear();
                cells.addAll(shared);
                if (readMembers("", mayWrap)) {
                    items++;
                    return true;
                }
            } else if (token == JsonToken.END_ARRAY) {
                leaveWrapper();
            } else if (token != JsonToken.START_ARRAY
                    || json.streamReadContext().getNestingDepth() > 1) {
                json.skipChildren();
                throw new NoTableException("Item " + (items + 1) + " of the JSON is not an object. Send a list of"
                        + " objects, such as [{\"time\": \"2026-07-01T08:00:00Z\", \"socPercent\": 80}].");
            }
        }
        return false;
    }

    /** Reads to the object's end and returns true, or to the start of the list that it wraps. */
    private boolean readMembers(String prefix, boolean mayWrap) {
        for (String name = json.nextName(); name != null; name = json.nextName()) {
            String path = prefix.isEmpty() ? name : prefix + name;
            JsonToken value = json.nextToken();
            if (value == JsonToken.START_OBJECT && mayWrap && name.equals(RPC_RESULT)) {
                if (!readMembers(path + ".", true)) {
                    return false;
                }
            } else if (value == JsonToken.START_OBJECT) {
                readMembers(path + ".", false);
            } else if (value == JsonToken.START_ARRAY && mayWrap && LIST_NAMES.contains(name)) {
                shared = List.copyOf(cells);
                wrappers = json.streamReadContext().getNestingDepth() - 1;
                return false;
            } else if (value == JsonToken.START_ARRAY && ListCells.isRead(name)) {
                readList(path);
            } else if (value == JsonToken.START_ARRAY) {
                json.skipChildren();
                put(path, "[a list]");
            } else {
                put(path, value == JsonToken.VALUE_NULL ? "" : json.getString());
            }
        }
        return true;
    }

    /** Each value becomes a column, counted from 1. */
    private void readList(String path) {
        int number = 0;
        for (JsonToken value = json.nextToken(); value != JsonToken.END_ARRAY; value = json.nextToken()) {
            json.skipChildren();
            if (value.isStructStart()) {
                put(path, "[a list]");
            } else {
                put(path + "." + ++number, value == JsonToken.VALUE_NULL ? "" : json.getString());
            }
        }
    }

    private void leaveWrapper() {
        for (; wrappers > 0; wrappers--) {
            while (json.nextName() != null) {
                if (firstLeftOut == null && !PAGE_ENDS.contains(json.currentName())) {
                    firstLeftOut = json.currentName();
                }
                json.nextToken();
                json.skipChildren();
            }
        }
        shared = List.of();
    }

    private void put(String name, String cell) {
        int column = columns.computeIfAbsent(name, absent -> columns.size());
        if (column >= Limits.COLUMNS) {
            throw Limits.exceeded("The JSON", Limits.COLUMNS, "columns (distinct names)", "Send fewer fields.");
        }
        while (cells.size() <= column) {
            cells.add("");
        }
        cells.set(column, cell);
    }
}
