package dev.packsight.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** What cyclers write around their tables. */
class CyclerFilesTest extends UploadTest {
    private static final String HEADING = "Date and Time,Run Time (h),Current (A),Potential (V),Capacity (Ah)";
    private static final String ROW = "\n2026-07-21 08:00:00,0,0,3.7,0\n";

    /** An hour at 1 A, with a counter that starts at zero. */
    private static String hour(int startHour, int amperes) {
        return rows(
                HEADING,
                7,
                row -> "2026-07-21 %02d:%02d:00,%s,%d,3.7,%s"
                        .formatted(startHour + row / 6, row % 6 * 10, row / 6.0, amperes, amperes * row / 6.0));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[Protocol]\n{\"Version\":\"2.0\",\"Steps\":[{\"Name\":\"a, b\"}]}\n[Data]\n",
                "{\"rig\": 4, \"cell\": \"A\"}\n",
                "{\n  \"rig\": \"4\",\n  \"steps\": [1, 2]\n}\n",
                "Protocol: {\"rig\":\"4\",\"x\":1}\n"
            })
    void jsonAboveTheTableIsATitle(String titles) {
        assertThat(counts(upload(battery(CELL), titles + HEADING + ROW))).containsExactly(1, 1, 0, 0);
    }

    @Test
    void aRestartedTestRepeatsItsTitlesAndStartsItsCounterAgain() {
        String cell = battery(CELL);
        String titles = "[Summary]\nChannel: 02\n{\"Version\":\"2.0\"}\n[Data]\n";
        assertThat(counts(upload(cell, titles + hour(8, 1) + titles + hour(10, 1))))
                .containsExactly(14, 14, 0, 0);
        assertThat(values(cell, "chargeCounterAh").get(13)).isCloseTo(2, within(1e-9));
        assertThat(values(cell, "dischargeCounterAh")).containsOnly(0.0);
    }

    @Test
    void aCounterThatDischargesBackToZeroIsNoRestart() {
        String cell = battery(CELL);
        upload(cell, hour(8, 1) + "2026-07-21 09:00:01,1,-1,3.7,1\n2026-07-21 10:00:01,2,-1,3.5,0\n");
        assertThat(values(cell, "dischargeCounterAh")).endsWith(1.0);
    }

    @Test
    void anUnnamedLastCellIsLeftOutButADecimalCommaOrARowNumberIsNot() {
        String cell = battery(CELL);
        assertThat(codes(upload(cell, "elapsedS,voltageV\n10,3.7,9\n20,3.6,9\n")))
                .contains("unnamed-cell");
        assertThat(values(cell, "voltageV")).containsExactly(3.7, 3.6);
        assertThat(send(battery(CELL), "", "elapsedS,voltageV\n10,3,7\n20,3,6\n")
                        .problem(400))
                .contains("decimal comma");
        assertThat(send(battery(CELL), "", "elapsedS,voltageV\n1,10,3.7\n2,20,3.6\n")
                        .problem(400))
                .contains("3 cells for 2 headers");
    }

    @Test
    void aTableOfCyclesWithStepsAndVoltagesIsReadAsCycles() {
        String cell = battery(CELL);
        JsonNode receipt = upload(
                cell,
                rows(
                        "Test Time (s),Cycle,Step,Current (A),Voltage (V),Charge Capacity (Ah),Discharge Capacity (Ah)",
                        6,
                        row -> 9000 * (row + 1) + "," + (row + 1) + ",6,0,3.2,1.9," + (190 - row) / 100.0));
        assertThat(codes(receipt)).contains("read-as-cycles");
        assertThat(numbers(list(cell, "cycles"), "capacityAh")).hasSize(6).endsWith(1.85);
    }

    @Test
    void ahInAndOutAreACyclesFiguresAndATableWithNoneIsAWarning() {
        String cell = battery(CELL);
        api.upload("/v1/batteries/" + cell + "/cycles", utf8("Cycle\tAH-IN\tAH-OUT\n1\t1.9\t1.8\n"))
                .ok();
        assertThat(numbers(list(cell, "cycles"), "capacityAh")).containsExactly(1.8);
        assertThat(codes(api.upload("/v1/batteries/" + cell + "/cycles", utf8("Cycle,Date,Q7\n2,2026-07-21,1.8\n"))
                        .ok()))
                .contains("no-capacity");
    }

    @Test
    void aRowOfUnitsSaysThatImIsNoCurrentInMilliamperes() {
        String cell = battery(CELL);
        upload(
                cell,
                "EXPLAIN\nDATE\tLABEL\t7/21/2026\tDate\nTIME\tLABEL\t8:00:00\tTime\nCURVE\tTABLE\t2\n\tPt\tT\tVf\tIm\n\t#\ts\tV vs. Ref.\tA\n\t0\t0\t3.7E+00\t1.5E+00\n\t1\t10\t3.8E+00\t1.5E+00\n");
        assertThat(export(cell)).startsWith("time,voltageV,currentA").contains("2026-07-21T08:00:10Z,3.8,1.5");
    }

    @Test
    void aWorkbooksIsoDateCells() throws IOException {
        List<String> entries = new ArrayList<>();
        try (ZipInputStream book =
                new ZipInputStream(new ByteArrayInputStream(Packing.xlsx("time,voltageV\nWHEN,3.7\n")))) {
            for (ZipEntry entry = book.getNextEntry(); entry != null; entry = book.getNextEntry()) {
                entries.add(entry.getName());
                entries.add(new String(book.readAllBytes(), StandardCharsets.UTF_8)
                        .replaceFirst("<c r=\"A2\".*?</c>", "<c r=\"A2\" t=\"d\"><v>2026-07-21T08:00:00</v></c>"));
            }
        }
        String cell = battery(CELL);
        send(cell, "", Packing.zip(entries.toArray(String[]::new))).ok();
        assertThat(export(cell)).isEqualTo("time,voltageV\n2026-07-21T08:00:00Z,3.7\n");
    }
}
