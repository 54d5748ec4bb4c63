package dev.packsight.history;

import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.history.samples.Channel;
import dev.packsight.history.samples.Samples;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.JsonNode;

class SamplesTest extends HistoryTest {

    @Autowired
    private JdbcClient jdbc;

    @Test
    void repeatsAreDuplicatesNewChannelsMergeAndContradictionsAreRejected() {
        given(
                CELL,
                new Recording()
                        .set(Channel.VOLTAGE_V, 3.7)
                        .sample()
                        .skip(1)
                        .sample()
                        .skip(1)
                        .sample());
        Samples again = new Recording()
                .set(Channel.VOLTAGE_V, 3.7)
                .sample()
                .skip(1)
                .set(Channel.TEMPERATURE_C, 20)
                .sample()
                .skip(1)
                .set(Channel.VOLTAGE_V, 3.8)
                .sample()
                .skip(1)
                .asleep()
                .samples();

        assertThat(write("b", again))
                .isEqualTo(new WriteOutcome(
                        2, 1, 1, 0, List.of("At 2026-07-01T08:00:02Z, voltageV is 3.8, but 3.7 is stored")));
        assertThat(write("b", again, true)).isEqualTo(new WriteOutcome(1, 3, 0, 1, List.of()));
        assertThat(read("samples").stream().map(JsonNode::toString))
                .containsExactly(
                        "{\"time\":\"2026-07-01T08:00:00Z\",\"voltageV\":3.7}",
                        "{\"time\":\"2026-07-01T08:00:01Z\",\"temperatureC\":20,\"voltageV\":3.7}",
                        "{\"time\":\"2026-07-01T08:00:02Z\",\"temperatureC\":20,\"voltageV\":3.8}",
                        "{\"time\":\"2026-07-01T08:00:03Z\"}");
    }

    @Test
    void rowsOfOneInstantAreAllKeptInOrderAlsoAcrossPages() {
        Recording step = new Recording();
        IntStream.of(3, 3, 1, 2, 5)
                .forEach(currentA -> step.set(Channel.CURRENT_A, currentA).sample());
        given(CELL, step);

        assertThat(write("b", step.samples()).duplicates()).isEqualTo(5);
        assertThat(write("b", step.samples().slice(3, 4)).duplicates()).isEqualTo(1);
        assertThat(figures("samples?limit=2", "currentA")).containsExactly(3.0, 3.0, 1.0, 2.0, 5.0);
    }

    @Test
    void anExportKeepsTextFromBeingRun() {
        given(
                CELL,
                new Recording()
                        .set(Channel.DRIVER, "=1+1,\"")
                        .set(Channel.VOLTAGE_V, 3.7)
                        .set(Channel.CURRENT_A, -0.00001)
                        .sample()
                        .skip(0.5)
                        .asleep());

        assertThat(api.get("/v1/batteries/b/samples", "Accept", "text/csv").text())
                .isEqualTo("""
                time,voltageV,currentA,driver
                2026-07-01T08:00:00Z,3.7,-0.00001,"'=1+1,\"""
                2026-07-01T08:00:00.500Z,,,
                """);
        assertThat(api.get("/v1/batteries/b/samples?format=bdf&from=2026-07-01T10:00:00+02:00")
                        .text())
                .startsWith("Test Time / s,Unix Time / s,Voltage / V,Current / A,driver\n0,1782892800,3.7,")
                .endsWith("0.5,1782892800.5,,,\n");
        api.get("/v1/batteries/other/samples", "Accept", "text/csv").problem(404);
    }

    @Test
    void anExportIsSafeInASpreadsheetThatSplitsAtSemicolons() {
        given(CELL, new Recording().set(Channel.DRIVER, "a;=1+1;b\n@c").sample());

        assertThat(api.get("/v1/batteries/b/samples?format=csv").text()).contains("a;'=1+1;b\n'@c");
    }

    @Test
    void deletingARangeOrTheBatteryRemovesWhatWasDerived() {
        given(
                CELL,
                new Recording()
                        .set(Channel.VOLTAGE_V, 3.7)
                        .run(3600, 1)
                        .run(3600, -1)
                        .skip(600)
                        .run(3600, 1)
                        .run(3600, -0.5));

        api.delete("/v1/batteries/b/samples?to=2026-07-01T10:00:00Z").ok();

        assertThat(read("samples").get(0).get("time").asString()).isEqualTo("2026-07-01T10:10:00Z");
        assertThat(kinds()).containsExactly("charge", "discharge");
        assertThat(figures("cycles", "dischargeAh")).containsExactly(0.5);
        assertThat(api.delete("/v1/batteries/b/samples?from=2027-01-01&to=2026-01-01")
                        .problem(400))
                .contains("after");
        assertThat(api.delete("/v1/batteries/b/samples?from=yesterday").problem(400))
                .contains("from", "ISO 8601");

        assertThat(api.delete("/v1/batteries/b/samples?form=2027-01-01").problem(400))
                .contains("'form'", "from, to");
        api.delete("/v1/batteries/b/samples?from=").problem(400);
        assertThat(kinds()).hasSize(2);

        api.delete("/v1/batteries/b").ok();
        List<String> tables = jdbc.sql(
                        "select table_name from information_schema.columns where column_name = 'battery_id'")
                .query(String.class)
                .list();
        assertThat(tables)
                .contains("segment")
                .allSatisfy(table -> assertThat(jdbc.sql("select count(*) from " + table + " where fleet_id = ?")
                                .param(fleet)
                                .query(Integer.class)
                                .single())
                        .isZero());
    }

    @Test
    void smallBatchesEndUpInFewBlocks() {
        Samples all =
                new Recording().set(Channel.VOLTAGE_V, 3.7).run(19_990, 0.1).samples();
        createBatteries("type", CELL, "b");

        for (int from = 0; from < all.size(); from += 10) {
            write("b", all.slice(from, from + 10));
        }

        assertThat(jdbc.sql("select row_count from all_sample_blocks where fleet_id = ?")
                        .param(fleet)
                        .query(Integer.class)
                        .list())
                .hasSizeLessThan(7);
        assertThat(read("samples")).hasSize(2000);
    }

    @Test
    void liveBatchesNeverRewriteACompleteBlock() {
        Random random = new Random(1);
        Samples steady = new Recording().run(19_990, 0.1).samples();
        Samples all = steady.with("noise", random.doubles(steady.size()).toArray());
        createBatteries("type", CELL, "b");
        Set<String> versions = new HashSet<>();
        List<String> blocks = List.of();

        for (int from = 0; from < all.size(); from += 25) {
            write("b", all.slice(from, from + 25));
            blocks = jdbc.sql("select first_micros || ' ' || xmin from sample_block where fleet_id = ?")
                    .param(fleet)
                    .query(String.class)
                    .list();
            versions.addAll(blocks);
        }

        assertThat(blocks).hasSizeBetween(5, 12).hasSameElementsAs(versions);
        assertThat(read("samples"))
                .extracting(sample -> sample.get("noise").asDouble())
                .isEqualTo(Arrays.stream(all.numbers("noise")).boxed().toList());
    }
}
