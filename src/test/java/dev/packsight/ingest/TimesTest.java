package dev.packsight.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class TimesTest extends UploadTest {

    private static String table(String header, String... times) {
        return rows(header + ",voltageV", times.length, row -> times[row] + ",3." + (90 - row));
    }

    private List<String> read(String query, String header, String... times) {
        String cell = battery(CELL);
        send(cell, query, table(header, times)).ok();
        return times(cell);
    }

    @Test
    void timesWithoutAZoneAreLocalOrUtcWithAWarning() {
        assertThat(read("?timeZone=Europe/Berlin", "time", "2026-07-01 08:00")).containsExactly("2026-07-01T06:00:00Z");
        assertThat(codes(upload(battery(CELL), table("time", "2026-07-01 08:00"))))
                .containsExactly("utc-assumed");
        assertThat(read("?timeZone=Europe/Berlin&start=2026-07-01T08:00", "elapsedS", "1.5"))
                .containsExactly("2026-07-01T06:00:01.500Z");
    }

    @Test
    void theRepeatedHourIsKeptInOrder() {
        String[] night = {
            "2026-10-25 01:50",
            "2026-10-25 02:20",
            "2026-10-25 02:50",
            "2026-10-25 02:20",
            "2026-10-25 02:50",
            "2026-10-25 03:20"
        };
        assertThat(read("?timeZone=Europe/Berlin", "time", night))
                .isEqualTo(IntStream.range(0, 6)
                        .mapToObj(row -> Instant.parse("2026-10-24T23:50:00Z")
                                .plusSeconds(1800L * row)
                                .toString())
                        .toList());
        String cell = battery(CELL);
        assertThat(codes(upload(cell, table("time", night)))).contains("clock-change");
        assertThat(values(cell, "voltageV")).containsExactly(3.9, 3.89, 3.88, 3.87, 3.86, 3.85);
    }

    @Test
    void theWholeColumnSettlesTheOrderOfDayAndMonth() {
        assertThat(read("", "time", "03/12/2022 22:32", "30/12/2022 22:32")).startsWith("2022-12-03T22:32:00Z");
        assertThat(read("", "time", "03/04/2022 23:59", "03/05/2022 00:01")).startsWith("2022-03-04T23:59:00Z");
        String ambiguous = table("time", "03/04/2022 10:00", "03/04/2022 10:01");
        assertThat(send(battery(CELL), "", ambiguous).problem(422)).contains("Line 2", "03/04/2022", "timeFormat");
        assertThat(read("?timeFormat=dd/MM/yyyy+HH:mm", "time", "03/04/2022 10:00"))
                .containsExactly("2022-04-03T10:00:00Z");
    }

    @Test
    void digitsWithoutAYearAreNotTakenForUnixTime() {
        assertThat(send(battery(CELL), "", table("time", "401042909")).problem(422))
                .contains("timeFormat=MddHHmmss", "year");
        assertThat(send(battery(CELL), "", table("time", "1101042909")).problem(422))
                .contains("timeFormat=MddHHmmss");
        assertThat(read("?timeFormat=MddHHmmss&year=2021", "time", "1231235959", "101000009"))
                .containsExactly("2021-12-31T23:59:59Z", "2022-01-01T00:00:09Z");
    }

    @Test
    void readsDurationsAndNumericClocks() {
        assertThat(read("", "Test Time", "0d 01:02:03.00", "26:10:00"))
                .containsExactly("1970-01-01T01:02:03Z", "1970-01-02T02:10:00Z");
        assertThat(read("", "Time (min)", "1.5")).containsExactly("1970-01-01T00:01:30Z");
        assertThat(read("", "time", "45000.5", "45000.500694444"))
                .containsExactly("2023-03-15T12:00:00Z", "2023-03-15T12:01:00Z");
        assertThat(read("", "timestamp", "1782892800250")).containsExactly("2026-07-01T08:00:00.250Z");
        assertThat(read("", "time", "20260701080000")).containsExactly("2026-07-01T08:00:00Z");
        assertThat(read("", "DayNum,Timestamp(ms)", "2.5,1200")).containsExactly("2017-11-02T12:00:01.200Z");
    }

    @Test
    void aTestTimeSpacesTheRowsOfOneTickWhateverTheSplit() {
        String[] rows = {
            "2026-07-01 08:00:00,0.4", "2026-07-01 08:00:00,0.65", "2026-07-01 08:00:01,1.5", "2026-07-01 08:00:01,1.6"
        };
        List<String> whole = read("", "Date Time,Test Time (s)", rows);
        assertThat(whole)
                .containsExactly(
                        "2026-07-01T08:00:00Z",
                        "2026-07-01T08:00:00.250Z",
                        "2026-07-01T08:00:01Z",
                        "2026-07-01T08:00:01.100Z");
        assertThat(read("", "Date Time,Test Time (s)", rows[2], rows[3])).isEqualTo(whole.subList(2, 4));
    }

    @Test
    void timeSteppingBackLosesNothing() {
        Map<String, List<Double>> orders = Map.of(
                "0 10 10 5 20 30", List.of(3.9, 3.87, 3.89, 3.88, 3.86, 3.85),
                "0 10 20 0 20 30", List.of(3.9, 3.89, 3.88, 3.87, 3.86, 3.85),
                "0 10 20 0 10 20", List.of(3.9, 3.89, 3.88, 3.87, 3.86, 3.85),
                "50 40 30 30 10 0", List.of(3.85, 3.86, 3.87, 3.88, 3.89, 3.9));
        orders.forEach((times, voltages) -> {
            String cell = battery(CELL);
            assertThat(codes(upload(cell, table("elapsedS", times.split(" ")))))
                    .as(times)
                    .anyMatch(code -> code.startsWith("time-"));
            assertThat(values(cell, "voltageV")).as(times).isEqualTo(voltages);
        });
    }

    @Test
    void aRowWithoutATimeIsRejectedByItsLine() {
        JsonNode receipt = upload(
                battery(CELL), table("time", "2026-02-28T10:00:00Z", "2026-02-30T10:00:00Z", "2026-03-01T10:00:00Z"));
        assertThat(counts(receipt)).containsExactly(3, 2, 0, 1);
        assertThat(receipt.get("warnings").toString()).contains("Line 3", "2026-02-30");
    }

    @Test
    void elapsedRecordingsRepeatContinueOrComeAfter() {
        String cell = battery(CELL);
        BiFunction<Integer, Integer, String> run = (from, millivolts) ->
                rows("elapsedS,Voltage (mV)", 10, row -> (from + row) + "," + (millivolts - from - row));
        assertThat(codes(upload(cell, run.apply(0, 4000)))).contains("placed-first");
        assertThat(counts(upload(cell, run.apply(5, 4000)))).containsExactly(10, 5, 5, 0);
        assertThat(codes(upload(cell, run.apply(15, 4000)))).contains("placed-with-stored");
        assertThat(codes(upload(cell, run.apply(0, 3800)))).contains("placed-after-last");
        assertThat(counts(upload(cell, run.apply(0, 4000)))).containsExactly(10, 0, 10, 0);
        assertThat(counts(upload(cell, run.apply(0, 3800)))).containsExactly(10, 0, 10, 0);
        assertThat(times(cell)).hasSize(35).containsSequence("1970-01-01T00:00:24Z", "1970-01-01T02:00:00Z");
    }

    @Test
    void sortsMoreRowsThanMemoryIsGivenFor() {
        int count = 500_000;
        List<Integer> seconds =
                new ArrayList<>(IntStream.range(0, count).boxed().toList());
        Collections.shuffle(seconds, new Random(1));
        IntFunction<String> line = second -> Instant.ofEpochSecond(1_780_000_000L + second) + "," + second;
        String car = battery(CAR);
        upload(car, rows("time,odometerKm", count, row -> line.apply(seconds.get(row))));
        assertThat(export(car).equals(rows("time,odometerKm", count, line))).isTrue();
    }
}
