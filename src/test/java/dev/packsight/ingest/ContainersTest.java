package dev.packsight.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.packsight.support.Answer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

class ContainersTest extends UploadTest {
    private static final String CLEAN = """
            Time,Voltage (V),Current (A),Temperature (°C)
            2026-07-21 08:00:00,3.912,-1.5,24.5
            2026-07-21 08:00:10,3.901,-1.25,25
            2026-07-21 08:00:20,3.894,-1.125,25.5
            """;
    private static final String STORED = """
            time,voltageV,currentA,temperatureC
            2026-07-21T08:00:00Z,3.912,-1.5,24.5
            2026-07-21T08:00:10Z,3.901,-1.25,25
            2026-07-21T08:00:20Z,3.894,-1.125,25.5
            """;
    private static final String LINES = """
            {"time": "2026-07-21T10:00:00+02:00", "voltageV": 3.912, "currentA": -1.5, "temperatureC": 24.5}
            {"currentA": -1.25, "time": "2026-07-21T08:00:10Z", "voltageV": "3.901", "temperatureC": 25}
            {"time": "2026-07-21T08:00:20Z", "voltageV": 3.894, "currentA": -1.125, "temperatureC": 25.5, "note": "ok"}
            """;
    private static final String LIST = "[" + LINES.strip().replace("\n", ",\n") + "]";

    @Test
    void everyWayOfSavingGivesTheSameHistory() throws IOException {
        Map<String, byte[]> saved = new LinkedHashMap<>();
        saved.put("clean", utf8(CLEAN));
        saved.put("BOM and CRLF", utf8("\ufeff" + CLEAN.replace("\n", "\r\n")));
        saved.put("UTF-16 and tabs", CLEAN.replace(',', '\t').getBytes(StandardCharsets.UTF_16));
        saved.put("UTF-16 without a BOM", CLEAN.getBytes(StandardCharsets.UTF_16LE));
        saved.put(
                "German",
                CLEAN.replace(',', ';')
                        .replace('.', ',')
                        .replace("2026-07-21", "21.07.2026")
                        .getBytes(StandardCharsets.ISO_8859_1));
        saved.put("quoted decimal commas", utf8(CLEAN.replaceAll("(-?\\d+)\\.(\\d+)", "\"$1,$2\"")));
        saved.put("title and empty rows", utf8("Export of 21 July; bench 4\n\n" + CLEAN.replace("\n", "\n,,,\n\n")));
        saved.put("capitals and spaces", utf8(CLEAN.toUpperCase(Locale.ROOT).replace(",", " , ")));
        saved.put("a row of units", utf8(CLEAN.replaceFirst(".*", "Time,Voltage,Current,Temperature\n,V,A,°C")));
        saved.put("totals", utf8(CLEAN + "Total,11.707,-3.875,75\n"));
        saved.put("month first", utf8(CLEAN.replaceAll("2026-07-21 0(.{7})", "7/21/2026 $1 AM")));
        saved.put("month's name", utf8(CLEAN.replace("2026-07-21", "21-Jul-26")));
        saved.put("date and time apart", utf8("Date," + CLEAN.replace("21 08", "21,08")));
        saved.put("JSON", utf8(LIST));
        saved.put("NDJSON", utf8(LINES));
        saved.put("wrapped JSON", utf8("{\"samples\": " + LIST + ", \"next\": null}"));
        saved.put("gzip", Packing.gzip(utf8(CLEAN)));
        saved.put("zip", Packing.zip("README.txt", "Logs of bench 4", "__MACOSX/._a", "\0\0", "logs/a.csv", CLEAN));
        saved.put("xlsx", Packing.xlsx(CLEAN));
        saved.forEach((way, file) -> {
            String cell = battery(CELL);
            assertThat(counts(send(cell, "", file).ok())).as(way).containsExactly(3, 3, 0, 0);
            assertThat(export(cell)).as(way).isEqualTo(STORED);
        });
    }

    @Test
    void readsNasasMatFiles() {
        String cell = battery(CELL);
        send(cell, "", Packing.mat()).ok();
        assertThat(times(cell)).hasSize(10).startsWith("2010-08-23T17:51:09.250Z");
        assertThat(list(cell, "cycles").get(0).get("dischargeAh").asDouble()).isCloseTo(1, within(1e-9));
    }

    @Test
    void takesCurlsFormTypeAndMultipartWithParameters() {
        String raw = battery(CELL);
        api.send(
                        "POST",
                        "/v1/batteries/" + raw + "/samples?timeZone=UTC",
                        HttpRequest.BodyPublishers.ofString(CLEAN),
                        "Content-Type",
                        "application/x-www-form-urlencoded")
                .ok();
        assertThat(export(raw)).isEqualTo(STORED);

        String form = "--x\r\nContent-Disposition: form-data; name=\"timeZone\"\r\n\r\n+02:00\r\n"
                + "--x\r\nContent-Disposition: form-data; name=\"file\"; filename=\"a.csv\"\r\n\r\n"
                + CLEAN.replace(" 08", " 10") + "\r\n--x--\r\n";
        String cell = battery(CELL);
        Function<String, Answer> post = body -> api.send(
                "POST",
                "/v1/batteries/" + cell + "/samples",
                HttpRequest.BodyPublishers.ofString(body),
                "Content-Type",
                "multipart/form-data; boundary=x");
        assertThat(post.apply(form.substring(0, form.length() - 30)).problem(400))
                .contains("truncated");
        post.apply(form).ok();
        assertThat(export(cell)).isEqualTo(STORED);
    }

    @Test
    void refusesWhatIsNoTableAndStoresNothing() throws IOException {
        String cell = battery(CELL);
        byte[] packed = Packing.gzip(utf8(rows("elapsedS,voltageV", 50_000, row -> row + ",3.7")));
        assertThat(send(cell, "", Arrays.copyOf(packed, packed.length - 500)).problem(400))
                .contains("truncated", "'voltageV'");
        assertThat(send(cell, "", CLEAN.substring(0, CLEAN.length() - 15)).problem(400))
                .contains("truncated", "Line 4", "'Current (A)'");
        assertThat(send(cell, "", LIST.substring(0, 150)).problem(400)).contains("JSON", "line 2");
        assertThat(send(cell, "", "\u0089PNG\r\n\u001a\n".getBytes(StandardCharsets.ISO_8859_1))
                        .problem(400))
                .contains("picture");
        assertThat(send(cell, "", "name,colour\nfoo,red\n").problem(400))
                .contains("'name', 'colour'", "column.<channel>");
        assertThat(send(cell, "", "").problem(400)).contains("empty");
        assertThat(send(cell, "", "elapsedS\tvoltageV\n0\t3,912\n").problem(400))
                .contains("Line 2", "decimalMark");
        assertThat(list(cell, "samples")).isEmpty();
    }

    @Test
    void namesTheLimitThatIsPassed() throws IOException {
        String cell = battery(CELL);
        assertThat(send(cell, "", "time," + "x".repeat(5 << 20)).problem(413)).contains("1,048,576 characters");
        assertThat(send(cell, "", "time" + ",x".repeat(5000) + "\n").problem(413))
                .contains("4,096 columns");
        assertThat(send(cell, "", "[".repeat(500)).problem(413)).contains("nesting", "64");
        assertThat(send(cell, "", Packing.gzip(utf8(CLEAN + (" ".repeat(1023) + "\n").repeat(70_000))))
                        .problem(413))
                .contains("unpacked");
        byte[] nested = Packing.gzip(Packing.gzip(Packing.gzip(Packing.gzip(utf8(CLEAN)))));
        assertThat(send(cell, "", nested).problem(413)).contains("archives within each other");
        assertThat(list(cell, "samples")).isEmpty();
    }

    @Test
    void aRefusalReachesAClientThatIsStillSending() {
        assertThat(send("nobody", "", new byte[20 << 20]).problem(404)).contains("nobody");
    }

    @Test
    void damagedBytesGiveARefusalOrAReceipt() throws IOException {
        String curves =
                "[{\"cycle\": 1, \"start\": \"2026-01-01T00:00:00Z\", \"rest\": {\"timeS\": [0, 1], \"voltageV\": [4.2, 4.1]}}]";
        String checkups = "time,cycle,capacityAh\n2026-01-01,1,1.99\n2026-02-01,50,1.95\n";
        List<Map.Entry<String, byte[]>> files = List.of(
                Map.entry("samples", utf8(CLEAN)),
                Map.entry(
                        "samples",
                        utf8(rows(
                                "Test Time / s,Voltage / V,Current / A,Cycle Count / 1", 6, row -> row + ",3.7,-1,1"))),
                Map.entry("samples", CLEAN.getBytes(StandardCharsets.UTF_16)),
                Map.entry("samples", utf8(LIST)),
                Map.entry("samples", Packing.gzip(utf8(CLEAN))),
                Map.entry("samples", Packing.zip("a.csv", CLEAN)),
                Map.entry("samples", Packing.xlsx(CLEAN)),
                Map.entry("samples", Packing.mat()),
                Map.entry("cycles", utf8(curves)),
                Map.entry("cycles", utf8(checkups)),
                Map.entry("checkups", utf8(checkups)));
        String cell = battery(CELL);
        Random random = new Random(3);
        int rounds = Integer.getInteger("damage.rounds", 60);
        for (Map.Entry<String, byte[]> file : files) {
            for (int round = 0; round < rounds; round++) {
                byte[] damaged = damage(file.getValue(), random);
                Answer answer = api.upload("/v1/batteries/" + cell + "/" + file.getKey() + "?dryRun=true", damaged);
                assertThat(answer.status())
                        .as(() -> Base64.getEncoder().encodeToString(damaged))
                        .isIn(200, 400, 413, 422);
                if (answer.status() == 200) {
                    List<Integer> counts = counts(answer.ok());
                    assertThat(counts.get(0)).isEqualTo(counts.get(1) + counts.get(2) + counts.get(3));
                }
            }
        }
    }

    private static byte[] damage(byte[] file, Random random) {
        byte[] damaged = Arrays.copyOf(file, random.nextInt(4) == 0 ? 1 + random.nextInt(file.length) : file.length);
        for (int hit = random.nextInt(4); hit >= 0; hit--) {
            // A byte from elsewhere in the file gets further into the reader than a random one.
            damaged[random.nextInt(damaged.length)] =
                    random.nextBoolean() ? (byte) random.nextInt(256) : file[random.nextInt(file.length)];
        }
        return damaged;
    }

    @Test
    void filesOfAZipWithLongLikeNamesAreAllRead() throws IOException {
        String folder = "../" + "a folder/".repeat(15);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (int day = 1; day <= 3; day++) {
                zip.putNextEntry(new ZipEntry((day == 1 ? folder : folder.substring(3)) + day + ".csv"));
                zip.write(utf8("time,voltageV\n2026-07-0" + day + "T08:00:00Z,3." + day + "\n"));
            }
        }
        String cell = battery(CELL);
        send(cell, "", bytes.toByteArray()).ok();
        assertThat(values(cell, "voltageV")).containsExactly(3.1, 3.2, 3.3);
    }

    @Test
    void aRowThatEndsInTheLastHeadersWordIsData() {
        String car = battery(CAR);
        upload(
                car,
                "vin,time,socPercent,charging\n" + car + ",2026-07-01T08:00:00Z,79,no\n" + car
                        + ",2026-07-01T08:01:00Z,80,charging\n");
        assertThat(values(car, "socPercent")).containsExactly(79.0, 80.0);
    }

    @Test
    void joinedFilesWhoseColumnsDifferAreRefused() {
        String first = "time,ambientC,temperatureC,socPercent\n2026-07-01T08:00:00Z,5,25,80\n";
        for (String headers : List.of("time,temperatureC,ambientC,socPercent", "time,ambientC,temperatureC,speedKmh")) {
            assertThat(send(battery(CAR), "", first + headers + "\n2026-07-02T08:00:00Z,25,5,70\n")
                            .problem(400))
                    .contains("Line 3", "other headers");
        }
    }

    @Test
    void whatFollowsAWrappersListIsNamedAsLeftOut() {
        String list = "{\"items\": [{\"time\": \"2026-07-01T08:00:00Z\", \"socPercent\": 80}], ";
        assertThat(upload(battery(CAR), list + "\"driver\": \"kim\"}")
                        .get("warnings")
                        .toString())
                .contains("after-the-list", "'driver'");
        assertThat(codes(upload(battery(CAR), list + "\"next\": \"abc\"}"))).isEmpty();
    }
}
