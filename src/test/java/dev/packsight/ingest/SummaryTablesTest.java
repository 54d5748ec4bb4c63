package dev.packsight.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Tables with a row for each cycle or check-up, as laboratories and workshops write them. */
class SummaryTablesTest extends UploadTest {

    private JsonNode post(String battery, String what, String file) {
        return api.upload("/v1/batteries/" + battery + "/" + what, utf8(file)).ok();
    }

    @Test
    void aRunningTotalGivesEachCycleItsIncreaseAndNoneThatOfSeveral() {
        String cell = battery(CELL);
        int[] newestFirst = {9, 8, 7, 5, 4, 3, 2, 1};
        String file = rows("Cycle,Discharge Capacity (Ah)", 8, row -> newestFirst[row] + "," + 1.75 * newestFirst[row]);
        assertThat(codes(post(cell, "cycles", file))).contains("cumulative");
        assertThat(numbers(list(cell, "cycles"), "dischargeAh"))
                .containsExactly(1.75, 1.75, 1.75, 1.75, 1.75, null, 1.75, 1.75);
    }

    @Test
    void aCapacityThatIsCountedDownwardsIsMadePositive() {
        String cell = battery(CELL);
        assertThat(codes(post(cell, "cycles", "Cycle,Capacity (Ah)\n1,-1.9\n2,-1.8\n")))
                .contains("sign");
        assertThat(numbers(list(cell, "cycles"), "capacityAh")).containsExactly(1.9, 1.8);
        String other = battery(CELL);
        post(other, "checkups", "Cycle,Capacity (Ah)\n1,-1.9\n2,-1.8\n");
        assertThat(numbers(list(other, "checkups"), "capacityAh")).containsExactly(1.9, 1.8);
    }

    @Test
    void aLowestVoltageInMillivoltsStillReachesTheCutOff() {
        String cell = battery("{\"ratedCapacityAh\": 2, \"nominalVoltageV\": 3.7, \"minVoltageV\": 2.7}");
        post(cell, "cycles", "Cycle,Discharge Capacity (Ah),Min Voltage\n1,1.9,2700\n2,1.1,3500\n3,1.8,2700\n");
        assertThat(numbers(list(cell, "cycles"), "capacityAh")).containsExactly(1.9, null, 1.8);
    }

    @Test
    void aDateAndATimeMakeACyclesStart() {
        String cell = battery(CELL);
        post(cell, "cycles", "Zyklus;Datum;Time;Entladekapazität (mAh)\n1;01.07.2026;08:30:00;1900\n");
        JsonNode cycle = list(cell, "cycles").get(0);
        assertThat(cycle.get("start").asString()).isEqualTo("2026-07-01T08:30:00Z");
        assertThat(cycle.get("capacityAh").asDouble()).isEqualTo(1.9);
    }

    @Test
    void aDatedTableOfCyclesIsNoSamples() {
        String cell = battery(CELL);
        upload(cell, "Date,Cycle,Discharge Capacity (Ah)\n2026-07-01,1,1.9\n2026-07-02,2,1.8\n");
        assertThat(numbers(list(cell, "cycles"), "capacityAh")).containsExactly(1.9, 1.8);
        assertThat(list(cell, "samples")).isEmpty();
    }

    @Test
    void ofAWorkbookTheSheetWithARowForEachCycleIsTaken() throws IOException {
        String cell = battery(CELL);
        byte[] book = Packing.xlsx(
                "Records",
                "Cycle,Charge Capacity (Ah),Discharge Capacity (Ah)\n1,0.1,0\n1,0.2,0",
                "Summary",
                "Cycle,Discharge Capacity (Ah)\n1,1.9\n2,1.8");
        api.upload("/v1/batteries/" + cell + "/cycles", book).ok();
        assertThat(numbers(list(cell, "cycles"), "capacityAh")).containsExactly(1.9, 1.8);
    }

    @Test
    void aCapacityInPercentIsNotInAh() {
        String car = battery("{\"ratedCapacityAh\": 200}");
        post(car, "checkups", "Month,Capacity (%)\n07/2025,95\nJul 2026,90\n");
        assertThat(numbers(list(car, "checkups"), "capacityAh")).containsExactly(190.0, 180.0);
        assertThat(list(car, "checkups").get(1).get("time").asString()).isEqualTo("2026-07-01T00:00:00Z");
    }

    @Test
    void capacitiesFarBelowTheRatedOneAreWarnedOf() {
        assertThat(codes(post(battery(CAR), "checkups", "Cycle,Capacity\n1,0.99\n200,0.95\n")))
                .contains("far-from-rated");
        assertThat(codes(post(battery(CAR), "checkups", "Cycle,Capacity\n1,59\n200,20\n")))
                .doesNotContain("far-from-rated");
    }

    @Test
    void anAgeInMonthsAndADepthAsAFraction() {
        String cell = battery(CELL);
        post(cell, "checkups", "Age (months),Capacity,DoD\n12,1.9,0.8\n");
        JsonNode checkup = list(cell, "checkups").get(0);
        assertThat(checkup.get("ageDays").asDouble()).isEqualTo(365.25);
        assertThat(checkup.findValue("depthOfDischargePercent").asDouble()).isEqualTo(80);
    }
}
