package dev.packsight.health;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.packsight.catalog.Catalog;
import dev.packsight.history.checkups.CheckupHistory;
import dev.packsight.history.checkups.Conditions;
import dev.packsight.history.checkups.Position;
import dev.packsight.history.checkups.Reading;
import dev.packsight.support.Answer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionTemplate;
import tools.jackson.databind.JsonNode;

class FleetHealthTest extends FleetTest {

    @BeforeEach
    void createType() {
        createBatteries("pack", PACK);
    }

    @Test
    void theFleetIsRankedByStatusThenUrgencyAndEachRowSaysWhy() {
        pack("good", 4, fadingTo(96), "north");
        pack("fair", 4, fadingTo(90));
        pack("near", 4, fadingTo(84), "north", "taxi");
        pack("worn", 4, fadingTo(78));
        pack("dead", 4, fadingTo(70), "taxi");
        createBatteries("van", PACK, "empty");

        List<JsonNode> rows = api.list("/v1/health");

        assertThat(rows)
                .extracting(row ->
                        row.get("battery").asString() + " " + row.get("status").asString())
                .containsExactly("dead replace", "worn replace", "near watch", "empty unknown", "fair ok", "good ok");
        assertThat(rows.get(0).at("/reasons/0").asString()).contains("has reached its end of life at 80%");
        assertThat(rows.get(3).at("/reasons/0").asString()).contains("no samples", "/v1/batteries/empty/checkups");
        assertThat(ranked("?tag=taxi")).containsExactly("dead", "near");
        assertThat(ranked("?tag=north&status=ok")).containsExactly("good");
        assertThat(ranked("?status=watch,replace")).containsExactly("dead", "worn", "near");
        assertThat(ranked("?type=van")).containsExactly("empty");
        assertThat(api.get("/v1/health/counts?type=pack").ok().toString())
                .contains("\"replace\":2,\"watch\":1,\"unknown\":0,\"ok\":2");
        JsonNode report = api.get("/v1/batteries/near/health").ok();
        for (String field : List.of("status", "reasons", "sohPercent", "endOfLife", "lossPercentPerYear")) {
            assertThat(report.get(field)).isEqualTo(rows.get(2).get(field));
        }
    }

    @Test
    void pagesFollowEachOtherThroughTies() {
        createBatteries("pack", PACK, "a%20b", "a", "c");
        pack("worn", 4, fadingTo(70));

        List<String> seen = new ArrayList<>();
        for (String after = ""; after != null; ) {
            JsonNode page = api.get("/v1/health?limit=1&after=" + after).ok();
            seen.addAll(page.get("items").findValuesAsString("battery"));
            after = page.get("next").isNull() ? null : page.get("next").asString();
        }

        assertThat(seen).containsExactly("worn", "a", "a b", "c");
        assertThat(api.get("/v1/health?after=bm8").problem(400)).contains("cursor");
        assertThat(api.get("/v1/health?status=bad").problem(400)).contains("'bad'", "watch");
    }

    @Test
    void everyChangeShowsInTheNextRead() {
        pack("b", 4, fadingTo(90));
        assertThat(row("b").get("status").asString()).isEqualTo("ok");

        api.put("/v1/battery-types/pack", "{\"ratedCapacityAh\": 100, \"endOfLifePercent\": 92}")
                .ok();
        assertThat(row("b").get("status").asString()).isEqualTo("replace");

        api.delete("/v1/batteries/b/checkups");
        assertThat(row("b").get("status").asString()).isEqualTo("unknown");

        api.post("/v1/batteries/b/cycles", "[{\"cycle\": 1, \"capacityAh\": 99}]")
                .ok();
        assertThat(row("b").at("/capacityAh/value").asDouble()).isCloseTo(99, within(1e-9));

        api.post("/v1/batteries/b/samples", List.of(Map.of("time", TODAY, "socPercent", 50)))
                .ok();
        assertThat(row("b").get("lastSampleAt").asString()).isEqualTo(TODAY.toString());

        api.put(
                        "/v1/batteries/b",
                        Map.of(
                                "type",
                                "pack",
                                "tags",
                                List.of("x"),
                                "retired",
                                Map.of("cycle", 1, "reason", "removed")))
                .ok();
        assertThat(ranked("")).isEmpty();
        assertThat(ranked("?retired=true&tag=x")).containsExactly("b");

        api.delete("/v1/batteries/b");
        assertThat(ranked("?retired=true")).isEmpty();
    }

    @Test
    void aPromotedModelReachesTheTableAndThePacksMadeOfItsCells() {
        for (int i = 0; i < 3; i++) {
            pack("b" + i, 2, fadingTo(88 + i));
        }
        createBatteries("car", "{\"ratedCapacityAh\": 100, \"cellType\": \"pack\"}");
        pack("car", "car", TODAY, 2, fadingTo(90));
        assertThat(api.get("/v1/health").ok().findValuesAsString("source")).containsOnly("prior");

        api.train("pack", "fade", "{}");

        assertThat(api.get("/v1/health").ok().findValuesAsString("source"))
                .hasSize(4)
                .containsOnly("fade");
        assertThat(api.get("/v1/batteries/b0/health").ok().at("/model/kind").asString())
                .isEqualTo("fade");
    }

    @Test
    void oldDataIsFlaggedAndLeavesTheStatusAlone() {
        pack("old", "pack", TODAY.minus(Duration.ofDays(4000)), 4, fadingTo(89));

        JsonNode row = row("old");

        assertThat(row.get("status").asString()).isEqualTo("ok");
        assertThat(row.get("flags").toString()).contains("silent", "old-measurement");
        assertThat(row.at("/sohPercent/value").asDouble()).isCloseTo(89, within(0.5));
    }

    @Test
    void aYoungPackThatFadesFastIsFlaggedAndAnOldOneThatHasLostAsMuchIsNot() {
        for (int i = 0; i < 8; i++) {
            pack("usual-" + i, 1 + i, fadingTo(93 + 0.3 * (i % 3)));
        }
        pack("fast", 1, fadingTo(81));

        assertThat(api.list("/v1/health").stream()
                        .filter(row -> row.get("flags").toString().contains("ageing-fast")))
                .singleElement()
                .satisfies(row -> assertThat(row.get("battery").asString()).isEqualTo("fast"));
    }

    @Test
    void aKneeBringsTheEndForwardAndRanksAboveAPackThatHoldsLess() {
        pack("steady", 4, fadingTo(84.5));
        // It reaches 80% at 4.6 years.
        pack("knee", 4, years -> fadingTo(94).applyAsDouble(years) - 3.4 * Math.pow(Math.max(0, years - 2.6), 2));

        JsonNode report = api.get("/v1/batteries/knee/health").ok();

        assertThat(ranked("")).containsExactly("knee", "steady");
        assertThat(report.get("flags").toString()).contains("knee");
        assertThat(report.at("/endOfLife/time"))
                .isEqualTo(api.post("/v1/batteries/knee/fade", "{}").ok().at("/endOfLife/time"));
        assertThat(report.at("/endOfLife/daysLeft/value").asDouble()).isCloseTo(219, within(60.0));
        assertThat(report.at("/lossPercentPerYear/value").asDouble()).isGreaterThan(8);
    }

    @Test
    void theRestOfAnUntrainedTypeMovesARowWhenItComesAndWhenItGoes() {
        pack("young", 2, years -> 100 - 2.5 * years);
        double alone = row("young").at("/endOfLife/daysLeft/value").asDouble();
        List<String> others = List.of("a", "b", "c", "d", "e", "f", "g", "h");
        // They reach 80% at five years.
        others.forEach(id -> pack(id, 5.5, years -> 100 - 2.5 * years - 1.875 * Math.pow(Math.max(0, years - 3), 2)));

        assertThat(alone).isGreaterThan(5 * 365);
        assertThat(row("young").at("/endOfLife/daysLeft/value").asDouble()).isCloseTo(3 * 365, within(250.0));

        others.forEach(id -> api.delete(path(id)));
        assertThat(row("young").at("/endOfLife/daysLeft/value").asDouble()).isEqualTo(alone);
    }

    @Test
    void theFileOpensInASpreadsheetWithUsersTextAsText() {
        pack("=1+1", 4, fadingTo(70), "@depot", "<script>\"é,");
        createBatteries("+type", PACK, "-none");

        Answer answer = api.get("/v1/health?limit=1", "Accept", "text/csv");

        assertThat(answer.header("Content-Type")).startsWith("text/csv");
        assertThat(answer.text()).startsWith("\uFEFFbattery,status,");
        List<NamedCsvRecord> rows = CsvReader.builder()
                .ofNamedCsvRecord(answer.text().substring(1))
                .stream()
                .toList();
        assertThat(rows).extracting(row -> row.getField("battery")).containsExactly("'=1+1", "'-none");
        assertThat(rows.get(0).getField("tags")).isEqualTo("'@depot | <script>\"é,");
        assertThat(Double.parseDouble(rows.get(0).getField("sohPercent"))).isCloseTo(70, within(0.5));
        assertThat(rows.get(1).getField("type")).isEqualTo("'+type");
        assertThat(rows.get(1).getField("sohPercent")).isEmpty();
    }

    @Test
    void theAcceptHeaderIsWeighed() {
        for (String route : List.of("/v1/health", "/v1/batteries/b/samples")) {
            createBatteries("pack", PACK, "b");
            for (String accept : List.of("text/*", "TEXT/CSV", "text/*, */*", "application/json;q=0.5, text/csv")) {
                assertThat(api.get(route, "Accept", accept).header("Content-Type"))
                        .as(accept)
                        .startsWith("text/csv");
            }
            for (String accept : List.of("*/*", "application/json, text/csv;q=0.1", "text/csv;q=0, */*")) {
                assertThat(api.get(route, "Accept", accept).ok().has("items"))
                        .as(accept)
                        .isTrue();
            }
        }
    }

    @Test
    void aFilterThatCannotMatchIsNamed() {
        for (String route : List.of("/v1/health", "/v1/health/counts", "/v1/replacement-plan")) {
            assertThat(api.get(route + "?type=pakc").ok().get("warnings").toString())
                    .contains("unknown-type", "pakc");
            assertThat(api.get(route + "?type=pack").ok().get("warnings")).isEmpty();
            assertThat(api.get(route + "?tag=%00").problem(400)).contains("'tag'", "NUL");
        }
    }

    @Test
    void theViewsFollowWithoutAnyoneReadingTheTable(@Autowired JdbcClient jdbc) {
        pack("worn", 4, fadingTo(70));

        await().atMost(Duration.ofMinutes(5))
                .until(() -> jdbc.sql("select status_replace from fleet_health where fleet_id = ?")
                                .param(fleet)
                                .query(Integer.class)
                                .single()
                        == 1);

        Map<String, Object> view = jdbc.sql(
                        "select capacity_ah, end_of_life < now() as ended from battery_health where fleet_id = ?")
                .param(fleet)
                .query()
                .singleRow();
        assertThat((Double) view.get("capacity_ah")).isCloseTo(70, within(0.5));
        assertThat(view).containsEntry("ended", true);
    }

    @Test
    void aReaderDoesNotWaitForAnUploadAndSeesItOnceItHasEnded(
            @Autowired Catalog catalog,
            @Autowired CheckupHistory checkups,
            @Autowired TransactionTemplate transaction) {
        pack("b", 4, fadingTo(90));

        transaction.executeWithoutResult(status -> {
            checkups.write(
                    catalog.lock(fleet, "b"),
                    List.of(new Reading(
                            new Position(TODAY.plusSeconds(60), null, null, null, null),
                            70.0,
                            null,
                            Conditions.UNKNOWN)),
                    false);
            assertThat(row("b").get("status").asString()).isEqualTo("ok");
        });

        assertThat(row("b").get("status").asString()).isEqualTo("replace");
    }
}
