package dev.packsight.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A cycler's file that is sent in pieces. */
class PiecesTest extends UploadTest {
    private static final Instant START = Instant.parse("2026-07-01T08:00:00Z");

    private static String piece(String header, int from, int to, IntFunction<String> row) {
        return rows(header, to - from, index -> row.apply(from + index));
    }

    /** 0.3 Ah in and 0.3 Ah out, at 0.01 Ah a row. */
    private static String netCounted(boolean hasClock, int from, int to) {
        return piece(
                (hasClock ? "time" : "elapsedS") + ",voltageV,currentA,Net Capacity (mAh)",
                from,
                to,
                row -> (hasClock ? START.plusSeconds(36L * row) : 36 * row) + ",3." + (500 + row) + ","
                        + (row > 30 ? "-1," + 10 * (60 - row) : "1," + 10 * row));
    }

    /** Four rows to each second of the clock. */
    private static String ticking(int from, int to) {
        return piece(
                "Date Time,Test Time (s),Voltage (V)",
                from,
                to,
                row -> START.plusSeconds(row / 4) + "," + row / 4.0 + ",3." + (500 + row));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aNetCounterGoesOnFromWhatIsStored(boolean hasClock) {
        String whole = battery(CELL);
        upload(whole, netCounted(hasClock, 0, 61));

        String cell = battery(CELL);
        upload(cell, netCounted(hasClock, 0, 25));
        assertThat(counts(upload(cell, netCounted(hasClock, 15, 40)))).containsExactly(25, 15, 10, 0);
        upload(cell, netCounted(hasClock, 40, 61));
        assertThat(export(cell)).isEqualTo(export(whole));
    }

    @Test
    void theWholeFileAfterItsMiddleCountsNoChargeTwice() {
        String cell = battery(CELL);
        upload(cell, netCounted(true, 15, 25));
        assertThat(counts(upload(cell, netCounted(true, 0, 61)))).containsExactly(61, 51, 10, 0);
        // The middle's counters begin at zero, which hides the one interval before it.
        assertThat(numbers(list(cell, "cycles"), "chargeAh").get(0)).isCloseTo(0.29, within(1e-9));
    }

    @Test
    void anUnsignedCounterWhoseLaterPieceCameFirstCountsNoChargeTwice() {
        // 0.3 Ah in and 0.3 Ah out, on one counter that never resets.
        String header = "DPt Time,Cyc#,Amp-hr,Amps,Volts,State";
        IntFunction<String> row =
                index -> START.plusSeconds(36L * index) + ",1," + index / 100.0 + ",1,3.7," + (index > 30 ? "D" : "C");
        String cell = battery(CELL);
        upload(cell, piece(header, 45, 61, row));
        upload(cell, piece(header, 0, 45, row));
        assertThat(numbers(list(cell, "cycles"), "dischargeAh").get(0)).isCloseTo(0.3, within(1e-9));
    }

    @Test
    void aNetCounterThatStartsAgainIsNoCharge() {
        String cell = battery(CELL);
        upload(cell, netCounted(true, 0, 31));
        upload(cell, "time,currentA,Net Capacity (mAh)\n" + START.plusSeconds(1100) + ",0,0\n");
        assertThat(values(cell, "dischargeCounterAh")).containsOnly(0.0);
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 6})
    void aCutWithinATickOfTheClockLosesNothing(int secondFrom) {
        String whole = battery(CELL);
        upload(whole, ticking(0, 12));

        String cell = battery(CELL);
        upload(cell, ticking(0, 6));
        assertThat(counts(upload(cell, ticking(secondFrom, 12))))
                .containsExactly(12 - secondFrom, 6, 6 - secondFrom, 0);
        assertThat(upload(cell, ticking(secondFrom, 12)).get("duplicates").asInt())
                .isEqualTo(12 - secondFrom);
        assertThat(export(cell)).isEqualTo(export(whole));
    }

    @Test
    void aCutAtAChangeOfStepKeepsBothRowsInOrder() {
        String header = "Date Time,Test Time (s),Current (A)\n";
        String cell = battery(CELL);
        upload(cell, header + START + ",0.1,1\n");
        upload(cell, header + START + ",0.11,0\n" + START.plusSeconds(30) + ",30.7,0\n");
        assertThat(values(cell, "currentA")).containsExactly(1.0, 0.0, 0.0);
    }

    @Test
    void otherValuesForAStoredTickStillContradictIt() {
        String cell = battery(CELL);
        upload(cell, ticking(0, 12));
        assertThat(counts(upload(cell, ticking(4, 12).replace(",3.5", ",3.6")))).containsExactly(8, 0, 0, 8);

        String exact = battery(CELL);
        upload(exact, "time,elapsedS,voltageV\n" + START + ",0,3.5\n");
        assertThat(counts(upload(
                        exact, "time,elapsedS,voltageV\n" + START + ",0,3.6\n" + START.plusSeconds(1) + ",1,3.6\n")))
                .containsExactly(2, 1, 0, 1);
    }
}
