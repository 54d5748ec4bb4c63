package dev.packsight.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** The many ways to write one instant, and those that can mean two. */
class TimeSpellingsTest extends UploadTest {

    private static String table(String header, String... times) {
        return rows(header + "\tvoltageV", times.length, row -> times[row] + "\t3." + (90 - row));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "20261021T140506",
                "2026_10_21_14_05_06",
                "2026-10-21 16:05:06 CEST",
                "2026-10-21 16:05:06 +0200 CEST",
                "2026-10-21 07:05:06 PDT",
                "Wed Oct 21 14:05:06 UTC 2026",
                "Wed Oct 21 2026 16:05:06 GMT+0200 (Central European Summer Time)",
                "21/Oct/2026:16:05:06 +0200",
                "October 21, 2026 at 2:05:06 PM",
                "21. Okt. 2026 14:05:06",
                "14:05:06 21.10.2026",
                "2026-10-21 14:05:06:000",
                "2026年10月21日 14时05分06秒",
                "2026/10/21 下午2:05:06"
            })
    void oneInstant(String text) {
        String cell = battery(CELL);
        upload(cell, table("time", text));
        assertThat(times(cell)).containsExactly("2026-10-21T14:05:06Z");
    }

    @Test
    void aZoneNameThatSeveralShareIsRefused() {
        assertThat(send(battery(CELL), "", table("time", "2026-10-21 14:05:06 CST"))
                        .problem(422))
                .contains("CST", "timeFormat");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time                | 26/07/01 23:59 | 26/07/02 00:01 | 2026-07-01T23:59:00Z | false
            time                | 26.07.01 23:59 | 26.07.02 00:01 | 2026-07-01T23:59:00Z | false
            time                | 14/07/26 23:59 | 15/07/26 00:01 | 2026-07-14T23:59:00Z | false
            time                | 14/07/26 10:00 | 14/07/26 10:01 | 2026-07-14T10:00:00Z | true
            Date (yy/mm/dd)     | 26/07/01 10:00 | 26/07/01 10:01 | 2026-07-01T10:00:00Z | false
            Date (dd/mm/yyyy)   | 03/04/2026 9:00| 03/04/2026 9:01| 2026-04-03T09:00:00Z | false
            Date (mm/dd/yyyy)   | 03/04/2026 9:00| 03/04/2026 9:01| 2026-03-04T09:00:00Z | false
            Date (mm/dd/yyyy)   | 03/04/26 9:00  | 13/04/26 9:01  | 2026-04-03T09:00:00Z | false
            """)
    void theOrderOfADateIsShownOrNamedOrSaidToBeAssumed(
            String header, String first, String second, String expected, boolean assumed) {
        String cell = battery(CELL);
        JsonNode receipt = upload(cell, table(header, first, second));
        assertThat(times(cell)).hasSize(2).startsWith(expected);
        assertThat(codes(receipt).contains("date-order-assumed")).isEqualTo(assumed);
    }

    @Test
    void aHeaderWithTheYearFirstSaysNothingOfDatesWithItLast() {
        assertThat(send(battery(CELL), "", table("Date (yyyy-mm-dd)", "03/04/2026 9:00"))
                        .problem(422))
                .contains("timeFormat");
    }

    @ParameterizedTest
    @CsvSource({"06:00:00,18:00:00", "60000,180000", "0.25,0.75"})
    void aTimeOfDayBesideItsDate(String first, String second) {
        String cell = battery(CELL);
        upload(cell, table("Date\tTime", "2026-07-01\t" + first, "2026-07-01\t" + second));
        assertThat(times(cell)).containsExactly("2026-07-01T06:00:00Z", "2026-07-01T18:00:00Z");
    }

    @Test
    void theClockIsTheColumnThatHasADate() {
        String cell = battery(CELL);
        upload(cell, table("Time\tTimestamp", "0\t2026-07-01T08:00:00Z", "10\t2026-07-01T08:00:10Z"));
        assertThat(times(cell)).containsExactly("2026-07-01T08:00:00Z", "2026-07-01T08:00:10Z");
    }

    @Test
    void aHeaderThatSaysUtcComesBeforeTheZone() {
        String cell = battery(CELL);
        send(cell, "?timeZone=Europe/Berlin", table("Time (UTC)", "2026-07-01 08:00"))
                .ok();
        send(cell, "?timeZone=Europe/Berlin&column.time=UTC%2B2", table("UTC+2", "2026-07-02 08:00"))
                .ok();
        assertThat(times(cell)).containsExactly("2026-07-01T08:00:00Z", "2026-07-02T06:00:00Z");
    }

    @Test
    void twoPartsAreHoursAndMinutesWithAWarningUnlessTheHeaderSays() {
        String hours = battery(CELL);
        assertThat(codes(upload(hours, table("Time", "01:30")))).contains("hours-assumed");
        assertThat(times(hours)).containsExactly("1970-01-01T01:30:00Z");

        String minutes = battery(CELL);
        assertThat(codes(upload(minutes, table("Time (mm:ss)", "01:30")))).doesNotContain("hours-assumed");
        assertThat(times(minutes)).containsExactly("1970-01-01T00:01:30Z");
    }

    @Test
    void samplesThatShareADateWithNoTimeAreWarnedOf() {
        assertThat(codes(upload(battery(CELL), table("Date", "2026-07-01", "2026-07-01"))))
                .contains("date-only");
        assertThat(codes(upload(battery(CELL), table("Date", "2026-07-01", "2026-07-02"))))
                .doesNotContain("date-only");
    }
}
