package dev.packsight.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** The other ways in which the same sources write their files. */
class VendorVariantsTest extends UploadTest {
    private static final Instant START = Instant.parse("2026-07-01T08:00:00Z");

    /**
     * Half an hour's charge and as long a discharge at 2 A, each first logged a minute in, so only a counter gives 1 Ah.
     * The cells are: 1 row, 2 seconds, 3 h:m:s, 4 clock, 5 step, 6 state, 7 mA, 8 mA unsigned, 9 step's mAh, 10 net mAh.
     */
    private static String cycle(String header, String cells) {
        return rows(header, 61, row -> {
            boolean out = row > 30;
            double stepMah = (out ? row - 30 : row) * 1000.0 / 30;
            return String.format(
                    Locale.ROOT,
                    cells.replaceAll("#(\\d+)", "%$1\\$s"),
                    row,
                    row * 60,
                    "%02d:%02d:00".formatted(row / 60, row % 60),
                    START.plusSeconds(row * 60L),
                    out ? 2 : 1,
                    out ? "D" : "C",
                    out ? -2000 : 2000,
                    2000,
                    stepMah,
                    out ? 1000 - stepMah : stepMah);
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            maccor   | Rec,Cycle P,TestTime,Cap. [mAh],Current [mA],Md                                   | #1,1,0:#3,#9,#8,#6
            neware   | Record ID,Time(h:min:s.ms),Current(mA),Capacity(mAh),Realtime,Cycle ID            | #1,#3,#7,#9,#4,1
            neware   | Record number,Status,Cycle,Current(mA),Capacity(mAh),Real Time(h:min:s.ms)        | #1,#6,1,#7,#9,#4
            neware   | DataPoint,Step Type,Time,Current(mA),Capacity(mAh),Date                           | #1,#6,#3,#7,#9,#4
            neware   | 记录序号,状态,循环,电流(mA),容量(mAh),绝对时间                                       | #1,#6,1,#8,#9,#4
            biologic | time/min,Ewe/V,<I>/mA,Q charge/discharge/mA.h                                     | #1,3.7,#7,#9
            biologic | time/s,Ewe/V,Capacity/mA.h,(Q-Qo)/mA.h                                            | #2,3.7,#9,#10
            basytec  | ~Time[s],DataSet,Line,Command,I[mA],Ah[mAh]                                       | #2,#1,#5,#6,#7,#10
            novonix  | Date and Time,Run Time (s),Current (mA),Potential (V),Capacity (mAh)              | #4,#2,#7,3.7,#10
            battery-data-format | test_time_second,current_ma,step_capacity_mah                          | #2,#7,#9
            """)
    void theCounterIsFound(String format, String header, String cells) {
        String cell = battery(CELL);
        assertThat(upload(cell, cycle(header, cells)).get("format").asString()).isEqualTo(format);
        List<JsonNode> cycles = list(cell, "cycles");
        assertThat(cycles).hasSize(1);
        assertThat(cycles.get(0).get("chargeAh").asDouble()).isCloseTo(1, within(1e-6));
        assertThat(cycles.get(0).get("dischargeAh").asDouble()).isCloseTo(1, within(1e-6));
    }

    @Test
    void wordsGiveASignOnlyToACurrentThatHasNone() {
        String unsigned = battery(CELL);
        upload(unsigned, "elapsedS,currentA,state\n0,1,charge\n10,1,discharge\n");
        assertThat(values(unsigned, "currentA")).containsExactly(1.0, -1.0);

        String braking = battery(CAR);
        upload(braking, "elapsedS,currentA,state\n0,-50,discharging\n10,20,discharging\n");
        assertThat(values(braking, "currentA")).containsExactly(-50.0, 20.0);

        String coded = battery(CELL);
        upload(coded, "elapsedS,currentA,state\n0,1,-1\n10,1,2\n");
        assertThat(values(coded, "currentA")).containsExactly(1.0, 1.0);
        assertThat(values(coded, "state")).containsExactly(-1.0, 2.0);
    }

    @Test
    void aSheetThatContinuesAnotherIsReadThoughItLacksAColumn() throws IOException {
        String cell = battery(CELL);
        byte[] book = Packing.xlsx(
                "Channel_1",
                "elapsedS,currentA,Temperature (C)_1\n0,1,25\n10,1,25",
                "Channel_1_2",
                "elapsedS,currentA\n20,2");
        assertThat(codes(send(cell, "", book).ok())).contains("sheets-chosen");
        assertThat(values(cell, "currentA")).containsExactly(1.0, 1.0, 2.0);
        assertThat(values(cell, "temperatureC")).containsExactly(25.0, 25.0, null);
    }

    @Test
    void aDayNumberCountsFromTheStart() {
        String file = "day,trip,Time (ms),speed\n2.5,1,0,30\n2.5,1,1500,30\n1.25,2,0,30\n";
        String car = battery(CAR);
        send(car, "?start=2026-07-01T00:00:00Z", file).ok();
        assertThat(times(car))
                .containsExactly("2026-07-01T06:00:00Z", "2026-07-02T12:00:00Z", "2026-07-02T12:00:01.500Z");
        assertThat(codes(upload(battery(CAR), file))).contains("day-one-assumed");
    }

    @Test
    void signalsInLongFormBecomeColumns() {
        String wide = "time,speedKmh,odometerKm\n2026-07-01T08:00:00Z,50,7\n2026-07-01T08:00:10Z,60,\n";
        String csv = """
                time,path,value
                2026-07-01T08:00:00Z,Vehicle.Speed,50
                2026-07-01T08:00:00Z,Vehicle.TraveledDistance,7000
                2026-07-01T08:00:10Z,Vehicle.Speed,60
                """;
        String viss = csv.substring(csv.indexOf('\n') + 1)
                .replaceAll("(.*),(.*),(.*)", "{\"path\": \"$2\", \"dp\": {\"value\": \"$3\", \"ts\": \"$1\"}}");
        for (String file : List.of(csv, viss)) {
            String car = battery(CAR);
            assertThat(codes(upload(car, file))).contains("long-form");
            assertThat(export(car)).isEqualTo(wide);
        }
        assertThat(send(battery(CAR), "", csv + "2026-07-01T08:00:20Z,Vehicle.Sp")
                        .problem(400))
                .contains("Line 5", "truncated");
    }

    @Test
    void aCoarseCounterConfirmsAWeakCurrentBetweenItsTicks() {
        String cell = battery(CELL);
        // 0.2 mA moves the fourth decimal every 30 rows.
        upload(cell, rows("elapsedS,currentA,chargeCounterAh,dischargeCounterAh", 800, row -> {
            String counter = "0.000" + row % 200 / 30;
            return row * 60 + (row / 200 % 2 == 0 ? ",0.0002," + counter + ",0" : ",-0.0002,0," + counter);
        }));
        assertThat(list(cell, "segments")).hasSize(8);
        assertThat(numbers(list(cell, "cycles"), "dischargeAh"))
                .hasSize(2)
                .allSatisfy(ah -> assertThat(ah).isCloseTo(0.0006, within(1e-9)));
    }

    @Test
    void numbersThatStartAgainAreNamedInEitherOrderAndAnOffsetIsKept() {
        String cell = battery(CELL);
        String file = cycle("elapsedS,Current (mA),cycle", "#2,#7,1");
        send(cell, "?start=2026-07-02T00:00:00Z", file).ok();
        assertThat(codes(send(cell, "?start=2026-07-01T00:00:00Z", file).ok())).contains("cycles-continued");
        send(cell, "?start=2026-07-03T00:00:00Z&cycleOffset=2", file).ok();
        assertThat(numbers(list(cell, "cycles"), "cycle")).containsExactly(1.0, 2.0, 3.0);
    }
}
