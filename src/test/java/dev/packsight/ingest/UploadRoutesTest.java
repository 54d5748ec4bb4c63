package dev.packsight.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.support.Api;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class UploadRoutesTest extends UploadTest {
    private static final String ONE = "time,socPercent\n2026-07-01T08:00:00Z,80\n";

    @Test
    void contradictionsAreRejectedUnlessOverwrittenAndADryRunStoresNothing() {
        String car = battery(CAR);
        assertThat(counts(send(car, "?dryRun=true", ONE).ok())).containsExactly(1, 1, 0, 0);
        assertThat(list(car, "samples")).isEmpty();
        upload(car, ONE);
        JsonNode rejected = upload(car, ONE.replace(",80", ",70"));
        assertThat(counts(rejected)).containsExactly(1, 0, 0, 1);
        assertThat(codes(rejected)).containsExactly("contradiction");
        send(car, "?overwrite=true", ONE.replace(",80", ",70")).ok();
        assertThat(values(car, "socPercent")).containsExactly(70.0);
    }

    @Test
    void anEmptyListGetsAReceiptOfZeros() {
        String car = battery(CAR);
        for (String route : List.of("/samples", "/cycles", "/checkups")) {
            assertThat(counts(api.post("/v1/batteries/" + car + route, "[]").ok()))
                    .containsOnly(0);
            api.post("/v1/batteries/nobody" + route, "[]").problem(404);
        }
    }

    @Test
    void refusesAnUnknownOrBadParameter() {
        String car = battery(CAR);
        assertThat(send(car, "?timezone=Europe/Berlin", ONE).problem(400)).contains("'timezone'", "timeZone");
        assertThat(send(car, "?timeZone=Mars/Olympus", ONE).problem(400)).contains("timeZone", "Europe/Berlin");
        assertThat(send(car, "?currentSign=up", ONE).problem(400)).contains("dischargePositive");
    }

    @Test
    void identicalRequestsAtOnceStoreEachSampleOnce() {
        String car = battery(CAR);
        String file = rows("elapsedS,odometerKm", 5000, row -> row + "," + row);
        List<CompletableFuture<JsonNode>> receipts = Stream.generate(
                        () -> CompletableFuture.supplyAsync(() -> upload(car, file), task -> new Thread(task).start()))
                .limit(3)
                .toList();
        assertThat(receipts.stream().map(receipt -> receipt.join().get("stored").asInt()))
                .containsExactlyInAnyOrder(5000, 0, 0);
    }

    @Test
    void manyBatteriesGoInOneTransaction() {
        String known = battery(CAR);
        String file = rows(
                "battery,time,odometerKm",
                300,
                row -> (row % 3 == 0 ? known : "new-" + row % 3) + "," + (1_782_892_800 + row) + "," + row);
        assertThat(api.upload("/v1/samples", utf8(file)).problem(422)).contains("new-1", "type=");
        assertThat(list(known, "samples")).isEmpty();
        assertThat(send(known, "", file).problem(400)).contains("/v1/samples");

        JsonNode receipt = api.upload("/v1/samples?type=" + known, utf8(file)).ok();
        assertThat(receipt.findValuesAsString("created")).containsExactly("false", "true", "true");
        assertThat(values("new-2", "odometerKm"))
                .hasSize(100)
                .startsWith(2.0, 5.0)
                .endsWith(299.0);
    }

    @Test
    void keysAreHeldToTheirRolesAndBatteries() {
        String own = battery(CAR);
        String other = battery(CAR);
        Function<String, Api> client =
                role -> withKey(api.post("/v1/keys", Map.of("role", role, "batteries", List.of(own)))
                        .ok()
                        .get("key")
                        .asString());
        Api device = client.apply("device");
        device.upload("/v1/batteries/" + own + "/samples", utf8(ONE)).ok();
        device.upload("/v1/batteries/" + other + "/samples", utf8(ONE)).problem(403);
        device.upload("/v1/samples", utf8("battery,elapsedS,socPercent\n" + own + ",0,50\n"))
                .problem(403);
        client.apply("operator")
                .upload("/v1/samples", utf8("battery,elapsedS,socPercent\n" + other + ",0,50\n"))
                .problem(403);
        newFleet(fleet + "-2")
                .upload("/v1/batteries/" + own + "/samples", utf8(ONE))
                .problem(404);
    }

    @Test
    void cyclesComeWithCurvesThatGiveTheirFigures() {
        String cell = battery("{\"ratedCapacityAh\": 2, \"minVoltageV\": 2.7}");
        String route = "/v1/batteries/" + cell + "/cycles";
        String cycles = """
                [{"cycle": 1, "capacityAh": 1.9, "rest": {"timeS": [0, 120], "voltageV": [4.18, 4.17]}},
                 {"cycle": 2, "discharge": {"timeS": [0, 1800, 3240, 3600], "voltageV": [4, 3.6, 2.7, 2.5],
                                            "currentA": [2, 2, 2, 2]}}]""";
        assertThat(counts(api.post(route, cycles).ok())).containsExactly(2, 2, 0, 0);
        assertThat(counts(api.post(route, cycles).ok())).containsExactly(2, 0, 2, 0);
        assertThat(numbers(list(cell, "cycles"), "capacityAh")).containsExactly(1.9, 1.8);
        assertThat(numbers(list(cell, "cycles"), "dischargeAh")).containsExactly(null, 2.0);

        assertThat(api.post(route, "[{\"cycle\": 3, \"capacity\": 1}]").problem(400))
                .contains("[0].capacity", "capacityAh");
        assertThat(api.post(route, cycles.replace("4.18, ", "")).problem(400)).contains("[0].rest.voltageV", "timeS");
        assertThat(send(cell, "", cycles).problem(400)).contains(route);
    }

    @Test
    void aTableOfCyclesIsReadAsSuchOnEitherRoute() {
        String cell = battery(CELL);
        assertThat(codes(upload(cell, "Cycle,Discharge Capacity (mAh)\n1,1.9\n2,3.7\n3,5.4\n")))
                .contains("read-as-cycles", "cumulative", "wrong-unit");
        assertThat(numbers(list(cell, "cycles"), "capacityAh")).containsExactly(1.9, 1.8, 1.7);

        JsonNode receipt = api.upload(
                        "/v1/cycles?cycleOffset=10&type=" + cell,
                        utf8("battery,cycle,capacityAh\nx,1,1.9\nx,1.5,1.8\ny,1,-1\n"))
                .ok();
        assertThat(counts(receipt)).containsExactly(3, 1, 0, 2);
        assertThat(numbers(list("x", "cycles"), "cycle")).containsExactly(11.0);
    }

    @Test
    void checkupsComeAsTablesOrJson() {
        String cell = battery(CELL);
        String route = "/v1/batteries/" + cell + "/checkups";
        assertThat(counts(api.upload(route, utf8("Date;SoH\n15.01.2026;0,99\n15.02.2026;0,95\n15.03.2026;\n"))
                        .ok()))
                .containsExactly(3, 2, 0, 1);
        api.post("/v1/checkups", List.of(Map.of("battery", cell, "time", "2026-04-15", "capacityAh", 1.8)))
                .ok();
        assertThat(numbers(list(cell, "checkups"), "capacityAh")).containsExactly(1.98, 1.9, 1.8);

        assertThat(api.post(route, "[{\"ageDays\": 1, \"capacityAh\": 1.8, \"colour\": 1}]")
                        .problem(400))
                .contains("colour");
        assertThat(api.post(route, "[{\"capacityAh\": 1.8}]").problem(400)).contains("ageDays");
        assertThat(send(cell, "", "time,capacityAh\n2026-01-01,1.9\n").problem(400))
                .contains(route);
    }

    @Test
    void aCurvesCounterMayDipOrBeNegative() {
        String cell = battery(CELL);
        api.post("/v1/batteries/" + cell + "/cycles", """
                [{"cycle": 1,
                  "charge": {"timeS": [0, 1, 2, 3], "voltageV": [4, 4, 4, 4], "chargeCounterAh": [0, 1.5, 1.4999, 1.6]},
                  "discharge": {"timeS": [0, 1, 2], "voltageV": [4, 3.5, 3], "dischargeCounterAh": [0, -1, -1.5]}}]""").ok();
        assertThat(numbers(list(cell, "cycles"), "chargeAh")).containsExactly(1.6);
        assertThat(numbers(list(cell, "cycles"), "dischargeAh")).containsExactly(1.5);
    }

    @Test
    void aTablesDischargesThatEndNearTheNominalVoltageAreNoCapacities() {
        String cell = battery(CELL);
        api.upload(
                        "/v1/batteries/" + cell + "/cycles",
                        utf8("cycle,dischargeAh,minVoltageV\n1,1,3.6\n2,1,3.6\n3,1,3.6\n4,1.9,2.8\n"))
                .ok();
        assertThat(numbers(list(cell, "cycles"), "capacityAh")).containsExactly(null, null, null, 1.9);
    }
}
