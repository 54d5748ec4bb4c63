package dev.packsight.history;

import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.catalog.Catalog;
import dev.packsight.history.samples.SampleHistory;
import dev.packsight.history.samples.Samples;
import dev.packsight.support.ServiceTest;
import java.util.List;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionTemplate;
import tools.jackson.databind.JsonNode;

/** Writes samples straight into history, and reads what follows from them over HTTP. */
abstract class HistoryTest extends ServiceTest {

    static final String CELL = "{\"ratedCapacityAh\": 2, \"minVoltageV\": 3.0}";
    static final String CAR = "{\"ratedCapacityAh\": 100}";

    /** 54 kWh, and 1.5 Ah in a point of SoC. */
    static final String VAN = "{\"ratedCapacityAh\": 150, \"nominalVoltageV\": 360, \"chemistry\": \"NMC\"}";

    @Autowired
    JdbcClient jdbc;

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

    /** What two batteries with the same samples must have in common, row for row. */
    void assertSameHistory(String battery, String reference) {
        for (String table :
                List.of("segment", "derived_cycle", "segment_measurement", "charging_checkup", "charging_session")) {
            assertThat(rows(table, battery)).as(table).isEqualTo(rows(table, reference));
        }
        for (String resource : List.of("/segments", "/cycles", "/checkups")) {
            assertThat(api.list("/v1/batteries/" + battery + resource))
                    .as(battery + resource)
                    .isEqualTo(api.list("/v1/batteries/" + reference + resource));
        }
        assertThat(api.get("/v1/batteries/" + battery + "/samples?format=csv")
                        .text()
                        .lines()
                        .toList())
                .isEqualTo(api.get("/v1/batteries/" + reference + "/samples?format=csv")
                        .text()
                        .lines()
                        .toList());
    }

    List<String> rows(String table, String battery) {
        return jdbc.sql("select (to_jsonb(t) - 'battery_id')::text from " + table
                        + " t where fleet_id = ? and battery_id = ? order by 1")
                .params(fleet, battery)
                .query(String.class)
                .list();
    }

    JsonNode health() {
        return api.get("/v1/batteries/b/health").ok();
    }

    double total(String resource, String field) {
        return read(resource).stream()
                .mapToDouble(item -> item.get(field).asDouble(0))
                .sum();
    }

    /** Creates the battery `b` of this type, with these samples. */
    void given(String typeJson, Recording recording) {
        given(typeJson, recording.samples());
    }

    WriteOutcome given(String typeJson, Samples samples) {
        createBatteries("type", typeJson, "b");
        return write("b", samples);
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
