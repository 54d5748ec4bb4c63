package dev.packsight.ingest.sessions;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.ingest.files.Limits;
import dev.packsight.ingest.receipt.Notes;
import dev.packsight.ingest.request.UploadOptions;
import dev.packsight.platform.Problem;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * A log of OCPP messages, as bare payloads or in their frames: StartTransaction, MeterValues and StopTransaction of 1.6,
 * and TransactionEvent of 2.0.1.
 */
@API(status = INTERNAL)
public final class OcppLog {
    private static final Set<String> MEMBERS = Set.of(
            "timestamp",
            "connectorId",
            "transactionId",
            "idTag",
            "idTagInfo",
            "meterStart",
            "meterStop",
            "transactionData",
            "meterValue",
            "eventType",
            "transactionInfo",
            "idToken",
            "battery",
            "vin");

    private static final int MOST_AWAITING = 1000;

    private final JsonParser json;
    private final UploadOptions options;
    private final List<OcppTransaction> transactions = new ArrayList<>();
    private final Map<String, OcppTransaction> byId = new HashMap<>();

    /** A StartTransaction has no id: that comes in the answer to its frame, or in the next message of its connector. */
    private final Map<OcppTransaction, List<String>> awaitingId = new LinkedHashMap<>();

    private String frameId = "";
    private long messages;

    private OcppLog(JsonParser json, UploadOptions options) {
        this.json = json;
        this.options = options;
    }

    /** The sessions by battery, or nothing if the JSON is no such log. With no battery given, the card's id names it. */
    public static Optional<Map<String, List<SessionRow>>> read(
            JsonParser json, @Nullable String battery, UploadOptions options, Notes notes) {
        OcppLog log = new OcppLog(json, options);
        if (!log.readAll() || log.transactions.isEmpty()) {
            return Optional.empty();
        }
        notes.format("ocpp");
        Map<String, List<SessionRow>> sessions = new HashMap<>();
        for (OcppTransaction transaction : log.transactions) {
            String id = Stream.of(battery, transaction.vehicle, transaction.card)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(null);
            transaction.row(notes).ifPresent(row -> {
                if (id == null) {
                    notes.reject(() -> row.place() + " names no battery: it has no battery, vin, idTag or idToken.");
                } else {
                    sessions.computeIfAbsent(id, absent -> new ArrayList<>()).add(row);
                }
            });
        }
        return Optional.of(sessions);
    }

    private boolean readAll() {
        for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
            if (token == JsonToken.VALUE_STRING && json.streamReadContext().getCurrentIndex() == 1) {
                frameId = json.getString();
            } else if (token == JsonToken.START_OBJECT) {
                ObjectNode message = JsonNodeFactory.instance.objectNode();
                messages++;
                readMembers(message);
                // A row with both readings of the meter is that of a table.
                if (message.has("meterStart") && message.has("meterStop")) {
                    return false;
                }
                take(message);
            }
        }
        return true;
    }

    private void readMembers(ObjectNode message) {
        for (String name = json.nextName(); name != null; name = json.nextName()) {
            JsonToken value = json.nextToken();
            if (name.equals("payload") && value == JsonToken.START_OBJECT) {
                readMembers(message);
            } else if (MEMBERS.contains(name) && value != JsonToken.VALUE_NULL) {
                message.set(name, Limits.tree(json, messages));
            } else {
                json.skipChildren();
            }
        }
    }

    private void take(JsonNode message) {
        OcppTransaction transaction;
        if (message.has("eventType") && message.has("transactionInfo")) {
            transaction = byId.computeIfAbsent(
                    message.at("/transactionInfo/transactionId").asString(""), absent -> begin());
            String event = message.path("eventType").asString("");
            transaction.start = event.equals("Started") ? time(message) : transaction.start;
            transaction.end = event.equals("Ended") ? time(message) : transaction.end;
        } else if (message.has("meterStart") && message.has("timestamp")) {
            transaction = begin();
            transaction.start = time(message);
            transaction.meterStartKwh = message.path("meterStart").asDouble(Double.NaN) / 1000;
            if (message.has("transactionId")) {
                byId.put(message.path("transactionId").asString(""), transaction);
            } else {
                awaitingId.put(transaction, marks(message));
            }
        } else if (message.has("transactionId")
                && Stream.of("meterStop", "meterValue", "idTagInfo").anyMatch(message::has)) {
            transaction =
                    byId.computeIfAbsent(message.path("transactionId").asString(""), absent -> started(marks(message)));
            if (message.has("meterStop")) {
                transaction.end = time(message);
                transaction.meterStopKwh = message.path("meterStop").asDouble(Double.NaN) / 1000;
            }
        } else {
            return;
        }
        transaction.addMeterValues(
                message.path(message.has("meterValue") ? "meterValue" : "transactionData"), this::time);
        transaction.card =
                transaction.card != null ? transaction.card : firstText(message, "/idTag", "/idToken/idToken");
        transaction.vehicle =
                transaction.vehicle != null ? transaction.vehicle : firstText(message, "/battery", "/vin");
    }

    /** What ties a message to its StartTransaction, the surest first. */
    private List<String> marks(JsonNode message) {
        return List.of(
                frameId,
                message.path("connectorId").asString(""),
                message.path("idTag").asString(""));
    }

    /** The transaction without an id that has the surest mark in common, or the only one. Else its start is not here. */
    private OcppTransaction started(List<String> marks) {
        OcppTransaction found = IntStream.range(0, marks.size())
                .filter(index -> !marks.get(index).isEmpty())
                .boxed()
                .flatMap(index -> awaitingId.entrySet().stream()
                        .filter(entry -> entry.getValue().get(index).equals(marks.get(index))))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElseGet(() ->
                        awaitingId.size() == 1 ? awaitingId.keySet().iterator().next() : begin());
        awaitingId.remove(found);
        return found;
    }

    private OcppTransaction begin() {
        if (transactions.size() >= SessionTable.MAX_SESSIONS || awaitingId.size() > MOST_AWAITING) {
            throw Limits.exceeded(
                    "The log",
                    awaitingId.size() > MOST_AWAITING ? MOST_AWAITING : SessionTable.MAX_SESSIONS,
                    "transactions at once",
                    "Send it in parts, in the order of time.");
        }
        transactions.add(new OcppTransaction("Message " + messages));
        return transactions.get(transactions.size() - 1);
    }

    private Instant time(JsonNode message) {
        String text = message.path("timestamp").asString("");
        try {
            return UploadOptions.instant(text, options.timeZone());
        } catch (DateTimeException | IllegalArgumentException unreadable) {
            throw Problem.badRequest("Message %d has the timestamp %s, which is no ISO 8601 time. Nothing was stored."
                    .formatted(messages, Notes.quote(text)));
        }
    }

    private static @Nullable String firstText(JsonNode message, String... paths) {
        return Arrays.stream(paths)
                .map(path -> message.at(path).asString(""))
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse(null);
    }
}
