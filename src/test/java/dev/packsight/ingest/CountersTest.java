package dev.packsight.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Counters and currents that disagree, or that lack something. A row is 36 s, so 1 A moves 0.01 Ah in each. */
class CountersTest extends UploadTest {

    private static String table(String header, int count, IntFunction<String> cells) {
        return rows(
                "time," + header,
                count,
                row -> Instant.parse("2026-07-01T08:00:00Z").plusSeconds(36L * row) + "," + cells.apply(row));
    }

    private double dischargedAh(String cell) {
        return list(cell, "cycles").get(0).get("dischargeAh").asDouble();
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "-999", "9999", "65535"})
    void aCounterThatDropsOutForARowIsNotCountedTwice(String dropout) {
        String cell = battery(CELL);
        upload(cell, table("currentA,dischargeCounterAh", 101, row -> "-1," + (row == 60 ? dropout : row / 100.0)));
        assertThat(dischargedAh(cell)).isCloseTo(1, within(1e-9));
    }

    @Test
    void aCounterThatNeverMovesGivesWayToTheCurrent() {
        String cell = battery(CELL);
        assertThat(codes(upload(cell, table("currentA,dischargeCounterAh", 101, row -> "-1,0"))))
                .contains("sentinel");
        assertThat(dischargedAh(cell)).isCloseTo(1, within(1e-9));
    }

    @Test
    void aCounterFarFromItsCurrentIsWarnedOf() {
        JsonNode receipt = upload(battery(CELL), table("currentA,dischargeCounterAh", 20, row -> "-0.1," + row * 0.06));
        assertThat(codes(receipt)).contains("counter-doubtful");
        assertThat(receipt.get("warnings").toString()).contains("60.0 times");
    }

    @Test
    void theCountersSignACurrentThatHasNone() {
        String cell = battery(CELL);
        upload(
                cell,
                table(
                        "Current,Charge Capacity (Ah),Discharge Capacity (Ah)",
                        101,
                        row -> "1," + Math.min(row, 50) / 100.0 + "," + Math.max(0, row - 50) / 100.0));
        assertThat(values(cell, "currentA").subList(0, 51)).containsOnly(1.0);
        assertThat(values(cell, "currentA").subList(51, 101)).containsOnly(-1.0);
    }

    @Test
    void theChargingFlagSignsACurrentThatHasNoneOrItIsWarnedOf() {
        IntFunction<String> cells = row -> "60," + (80 - Math.abs(row - 20));
        String flagged = battery(CAR);
        upload(flagged, table("Current,SoC,Charging", 41, row -> cells.apply(row) + "," + (row <= 20)));
        assertThat(values(flagged, "currentA")).startsWith(60.0).endsWith(-60.0);
        assertThat(codes(upload(battery(CAR), table("Current,SoC", 41, cells)))).contains("current-unsigned");
    }

    @Test
    void theUsualCodesForNoCurrentAndNoSpeed() {
        String car = battery(CAR);
        upload(car, table("currentA,speedKmh", 2, row -> row == 0 ? "-999,255" : "-300,130"));
        assertThat(values(car, "currentA")).containsExactly(null, -300.0);
        assertThat(values(car, "speedKmh")).containsExactly(null, 130.0);
    }
}
