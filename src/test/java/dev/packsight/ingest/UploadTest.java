package dev.packsight.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.support.Answer;
import dev.packsight.support.ServiceTest;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** What the tests of uploads share: a cell, a car, and ways to send files and to look at what was stored. */
abstract class UploadTest extends ServiceTest {
    static final String CELL = "{\"ratedCapacityAh\": 2, \"nominalVoltageV\": 3.7}";
    static final String CAR = "{\"ratedCapacityAh\": 60, \"nominalVoltageV\": 360}";

    private int batteries;

    /** Creates a battery of a type of its own, which has the same id. */
    String battery(String typeJson) {
        String id = "b" + ++batteries;
        createBatteries(id, typeJson, id);
        return id;
    }

    Answer send(String battery, String query, byte[] file) {
        return api.upload("/v1/batteries/" + battery + "/samples" + query, file);
    }

    Answer send(String battery, String query, String file) {
        return send(battery, query, utf8(file));
    }

    JsonNode upload(String battery, String file) {
        return send(battery, "", file).ok();
    }

    /** Samples are given as they were stored, glitches included. */
    List<JsonNode> list(String battery, String what) {
        return api.list("/v1/batteries/" + battery + "/" + what + (what.equals("samples") ? "?raw=true" : ""));
    }

    /** With null where a sample has no value. */
    List<Double> values(String battery, String channel) {
        return numbers(list(battery, "samples"), channel);
    }

    List<String> times(String battery) {
        return list(battery, "samples").stream()
                .map(sample -> sample.get("time").asString())
                .toList();
    }

    String export(String battery) {
        Answer answer = api.get("/v1/batteries/" + battery + "/samples?raw=true", "Accept", "text/csv");
        assertThat(answer.status()).isEqualTo(200);
        return answer.text();
    }

    static List<Double> numbers(List<JsonNode> items, String field) {
        return items.stream()
                .map(item -> item.hasNonNull(field) ? item.get(field).asDouble() : null)
                .toList();
    }

    /** The codes of a receipt's corrections and warnings. */
    static List<String> codes(JsonNode receipt) {
        return receipt.findValuesAsString("code");
    }

    static List<Integer> counts(JsonNode receipt) {
        return Stream.of("received", "stored", "duplicates", "rejected")
                .map(count -> receipt.get(count).asInt())
                .toList();
    }

    static String rows(String header, int count, IntFunction<String> row) {
        return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("\n", header + "\n", "\n"));
    }

    static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
