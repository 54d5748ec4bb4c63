package dev.packsight.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Which of several clocks gives the time, and what becomes of a time that cannot be true. */
class ClocksTest extends UploadTest {
    private static final List<String> TRUE_TIMES =
            Journey.ROWS.stream().map(row -> row.time().toString()).toList();

    private static String local(Journey row, String pattern) {
        return DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH)
                .format(row.time().atOffset(ZoneOffset.ofHours(-5)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"MM/dd/yyyy HH:mm:ss", "yyyy-MM-dd HH:mm", "yyyy-MM-dd HH:mm:ss", "dd 'Thermidor' yyyy HH:mm:ss"
            })
    void aUnixTimeSettlesALocalOne(String pattern) {
        String car = battery(CAR);
        JsonNode receipt = upload(
                car,
                Journey.table(
                        "Date/Time,soc,epoch time",
                        row -> List.of(
                                local(row, pattern),
                                row.socPercent(),
                                row.time().getEpochSecond())));
        assertThat(times(car)).isEqualTo(TRUE_TIMES);
        assertThat(codes(receipt)).doesNotContain("utc-assumed");
    }

    @Test
    void aDateAndATimeOfDayTakeTheirZoneTogether() {
        String car = battery(CAR);
        upload(
                car,
                Journey.table(
                        "Date,Time,soc,unix_ms",
                        row -> List.of(
                                local(row, "yyyy-MM-dd"),
                                local(row, "HH:mm:ss"),
                                row.socPercent(),
                                row.time().toEpochMilli())));
        assertThat(times(car)).isEqualTo(TRUE_TIMES);
    }

    @Test
    void aGpsClockWithGapsLendsItsZoneToTheDevices() {
        String car = battery(CAR);
        upload(
                car,
                Journey.table(
                        "GPS Time,Device Time,soc",
                        row -> List.of(
                                row.elapsedS() < 600 ? "-" : local(row, "EEE MMM dd HH:mm:ss 'GMT-05:00' yyyy"),
                                local(row, "dd-MMM-yyyy HH:mm:ss.SSS"),
                                row.socPercent())));
        assertThat(times(car)).isEqualTo(TRUE_TIMES);
    }

    @Test
    void aServersClockAndANamedOnesRivalAreNotTaken() {
        String car = battery(CAR);
        upload(
                car,
                Journey.table(
                        "received_at_time,timestamp,soc",
                        row -> List.of(row.time().plusSeconds(7), row.time(), row.socPercent())));
        assertThat(times(car)).isEqualTo(TRUE_TIMES);

        String named = battery(CAR);
        send(
                        named,
                        "?column.time=local",
                        Journey.table(
                                "local,soc,epoch",
                                row -> List.of(
                                        local(row, "yyyy-MM-dd HH:mm:ss"),
                                        row.socPercent(),
                                        row.time().getEpochSecond())))
                .ok();
        assertThat(times(named)).startsWith("2026-07-01T03:00:00Z");
    }

    @ParameterizedTest
    @CsvSource({
        "Time (UTC+2),2026-07-01 10:00:00",
        "Date (GMT-05:30),2026-07-01 02:30:00",
        "Timestamp [Europe/Oslo],2026-07-01 10:00:00",
        "time_cet,2026-07-01 10:00:00",
        "Device Time,01-juil.-2026 08:00:00",
        "Device Time,1 luglio 2026 08:00"
    })
    void aZoneInTheHeaderAndAMonthInAnotherLanguage(String header, String time) {
        String car = battery(CAR);
        upload(car, header + ",soc\n" + time + ",80\n");
        assertThat(times(car)).containsExactly("2026-07-01T08:00:00Z");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "~Start of Test: 01.07.2026 08:00:00",
                "Start Time:,2026-07-01 08:00",
                "# Logging started at 2026-07-01T10:00:00+02:00",
                "Start date:,2026-07-01\nStart time:,08:00:00"
            })
    void aStartAboveTheTable(String titles) {
        String cell = battery(CELL);
        upload(cell, "Exported: 2026-09-09 12:00\n" + titles + "\nTime (s),Voltage,Current\n60,3.7,0\n");
        assertThat(times(cell)).containsExactly("2026-07-01T08:01:00Z");
    }

    @Test
    void aRealTimeBesideATestTime() {
        String cell = battery(CELL);
        upload(
                cell,
                "Total Time (Seconds),Step Time (Seconds),Position Start Time,Real Time,Voltage (mV)\n60,60,2026-07-01 08:00:00,2026-07-01 08:01:00,3700\n");
        assertThat(times(cell)).containsExactly("2026-07-01T08:01:00Z");
    }

    @ParameterizedTest
    @CsvSource({"50,3,P19000D", "137,3,P19000D", "0,3,P-7300D", "50,3,P-7300D", "50,1,PT5H", "50,4,P40D"})
    void rowsWithAFalseClockAreSetAsideAndCanBeRead(int first, int count, Duration error) {
        String car = battery(CAR);
        String file = Journey.table(
                "time,soc",
                row -> List.of(
                        row.elapsedS() >= 30L * first && row.elapsedS() < 30L * (first + count)
                                ? row.time().plus(error)
                                : row.time(),
                        row.socPercent()));
        JsonNode receipt = upload(car, file);
        assertThat(counts(receipt)).containsExactly(140, 140 - count, 0, count);
        assertThat(codes(receipt)).contains("false-clock");
        assertThat(times(car)).isSubsetOf(TRUE_TIMES);
        assertThat(receipt.get("last").asString()).isIn(TRUE_TIMES);

        upload(car, file);
        List<JsonNode> misdated = list(car, "misdated-samples");
        assertThat(misdated).hasSize(count);
        assertThat(misdated.get(0).get("time").asString())
                .isEqualTo(Journey.ROWS.get(first).time().plus(error).toString());
        assertThat(misdated.get(0).at("/readings/socPercent").asDouble())
                .isEqualTo(Journey.ROWS.get(first).socPercent());

        assertThat(send(car, "?trustClock=true", file).ok().get("stored").asInt())
                .isEqualTo(count);
        api.delete("/v1/batteries/" + car + "/misdated-samples").ok();
        assertThat(list(car, "misdated-samples")).isEmpty();
    }

    @Test
    void aMessageHoursAheadOrDecadesBehindIsNeverTheLatestOrTheFirst() {
        String car = battery(CAR);
        Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
        upload(car, "time,soc\n" + now + ",80\n");
        assertThat(counts(upload(car, "time,soc\n" + now.plus(Duration.ofHours(5)) + ",20\n")))
                .containsExactly(1, 0, 0, 1);
        assertThat(counts(upload(car, "time,soc\n2006-01-01T00:00:05Z,20\n"))).containsExactly(1, 0, 0, 1);
        assertThat(times(car)).containsExactly(now.toString());
    }

    @Test
    void lateRowsPiecesOutOfOrderAndASimulatedFutureAreKept() {
        List<String> lines = Journey.table(
                        "time,soc",
                        row -> List.of(row.time().plus(Duration.ofDays(row.elapsedS() / 600)), row.socPercent()))
                .lines()
                .toList();
        List<String> mixed = Stream.of(
                        lines.subList(0, 11), lines.subList(121, 141), lines.subList(12, 121), lines.subList(11, 12))
                .flatMap(List::stream)
                .toList();
        assertThat(counts(upload(battery(CAR), String.join("\n", mixed) + "\n")))
                .containsExactly(140, 140, 0, 0);

        JsonNode future = upload(
                battery(CAR),
                Journey.table("time,soc", row -> List.of(row.time().plus(Duration.ofDays(19_000)), row.socPercent())));
        assertThat(counts(future)).containsExactly(140, 140, 0, 0);
        assertThat(codes(future)).containsExactly("clock-ahead");
    }

    @Test
    void theReceiptGivesTheTimesAndWhatWasOverwritten() {
        String car = battery(CAR);
        upload(car, "time,soc\n2026-07-01T08:00:00Z,80\n");
        JsonNode receipt = send(car, "?overwrite=true", "time,soc\n2026-07-01T09:00:00Z,70\n2026-07-01T08:00:00Z,81\n")
                .ok();
        assertThat(Stream.of("first", "last", "overwritten")
                        .map(field -> receipt.get(field).asString()))
                .containsExactly("2026-07-01T08:00:00Z", "2026-07-01T09:00:00Z", "1");
        JsonNode checkups = api.upload(
                        "/v1/batteries/" + car + "/checkups", utf8("time,sohPercent\n2026-05-01T00:00:00Z,95\n"))
                .ok();
        assertThat(checkups.get("first").asString()).isEqualTo("2026-05-01T00:00:00Z");
        assertThat(upload(car, "[]").get("first").isNull()).isTrue();
    }
}
