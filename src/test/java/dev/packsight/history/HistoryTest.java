package dev.packsight.history;

import dev.packsight.catalog.Catalog;
import dev.packsight.history.samples.SampleHistory;
import dev.packsight.history.samples.Samples;
import dev.packsight.support.ServiceTest;
import java.util.List;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.transaction.support.TransactionTemplate;
import tools.jackson.databind.JsonNode;

/** Writes samples straight into history, and reads what follows from them over HTTP. */
abstract class HistoryTest extends ServiceTest {

    static final String CELL = "{\"ratedCapacityAh\": 2, \"minVoltageV\": 3.0}";
    static final String CAR = "{\"ratedCapacityAh\": 100}";

    @Autowired
    Catalog catalog;

    @Autowired
    SampleHistory history;

    @Autowired
    TransactionTemplate transaction;

    WriteOutcome write(String battery, Samples samples) {
        return write(battery, samples, false);
    }

    WriteOutcome write(String battery, Samples samples, boolean overwrite) {
        return transaction.execute(status -> history.write(catalog.lock(fleet, battery), List.of(samples), overwrite));
    }

    /** Creates the battery `b` of this type, with these samples. */
    void given(String typeJson, Recording recording) {
        createBatteries("type", typeJson, "b");
        write("b", recording.samples());
    }

    List<JsonNode> read(String resource) {
        return api.list("/v1/batteries/b/" + resource);
    }

    List<String> kinds() {
        return read("segments").stream()
                .map(segment -> segment.get("kind").asString())
                .toList();
    }

    /** A field of each item, to four decimals. */
    List<Double> figures(String resource, String field) {
        return read(resource).stream()
                .map(item -> item.get(field))
                .map(value -> value.isNull() ? null : (Double) (Math.round(value.asDouble() * 1e4) / 1e4))
                .toList();
    }
}
