package dev.packsight.range;

import dev.packsight.support.Api;
import dev.packsight.support.TestData;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;

/** A month of one vehicle of South China University of Technology, with the trips, charges and runs that it is scored on. */
public record ScutLog(int number, String header, List<String> lines, List<Row> rows) {
    public static final List<Integer> NUMBERS = List.of(3, 4, 5, 6, 8);

    private static final DateTimeFormatter DIGITS = DateTimeFormatter.ofPattern("uuuuMMddHHmmss");

    public record Row(
            long timeS, double speedKmh, boolean charging, double odometerKm, double powerKw, double socPercent) {}

    /** From one row to another, both included. */
    public record Part(int from, int to, Row first, Row last) {
        public double km() {
            return last.odometerKm() - first.odometerKm();
        }

        public double durationS() {
            return (double) (last.timeS() - first.timeS());
        }

        public double fall() {
            return first.socPercent() - last.socPercent();
        }
    }

    public static ScutLog of(int number) throws IOException {
        try (InputStream in = new GZIPInputStream(
                new ByteArrayInputStream(TestData.bytes("scut-fleet/vehicle" + number + ".csv.gz")))) {
            List<String> all = new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .toList();
            List<String> lines = all.subList(1, all.size());
            return new ScutLog(
                    number, all.get(0), lines, lines.stream().map(ScutLog::row).toList());
        }
    }

    public String id() {
        return "v" + number;
    }

    /** A type of its own, and the battery. */
    public void create(Api api) {
        api.put("/v1/battery-types/" + id(), Map.of("ratedCapacityAh", number == 8 ? 645 : 160))
                .ok();
        api.put("/v1/batteries/" + id(), Map.of("type", id())).ok();
    }

    /** Round figures for a saloon and a city bus; the data names no model. */
    public void describe(Api api) {
        String type = """
                {"ratedCapacityAh": %s, "nominalVoltageV": %s,
                 "vehicle": {"massKg": %s, "dragCoefficient": %s, "frontalAreaM2": %s, "rollingResistance": 0.01}}""";
        api.put(
                        "/v1/battery-types/" + id(),
                        number == 8
                                ? type.formatted(645, 500, 12_000, 0.6, 7)
                                : type.formatted(160, 332, 1750, 0.29, 2.3))
                .ok();
    }

    /** The rows before {@code to}, as published. */
    public void upload(Api api, int from, int to) {
        if (from < to) {
            String csv = header + "\n" + String.join("\n", lines.subList(from, to)) + "\n";
            api.upload("/v1/batteries/" + id() + "/samples?year=2021", csv.getBytes(StandardCharsets.UTF_8))
                    .ok();
        }
    }

    /** Of the same rows, only the state of charge and the odometer of a poll every 15 to 45 minutes. */
    public void uploadPolls(Api api, int from, int to) {
        Random random = new Random(number);
        StringBuilder csv = new StringBuilder();
        long dueS = 0;
        for (int i = 0; i < to; i++) {
            Row row = rows.get(i);
            if (row.timeS() >= dueS) {
                dueS = row.timeS() + 900 + random.nextInt(1800);
                csv.append(
                        i < from
                                ? ""
                                : Instant.ofEpochSecond(row.timeS()) + "," + row.socPercent() + "," + row.odometerKm()
                                        + "\n");
            }
        }
        if (!csv.isEmpty()) {
            api.upload(
                            "/v1/batteries/" + id() + "/samples",
                            ("time,socPercent,odometerKm\n" + csv).getBytes(StandardCharsets.UTF_8))
                    .ok();
        }
    }

    /** From the first to the last row over 1 km/h, with no stop over 300 s and no silence over 120 s, of 10 km or more. */
    public List<Part> trips() {
        return parts(row -> row.speedKmh() > 1, 300, 120).stream()
                .filter(trip -> trip.km() >= 10)
                .toList();
    }

    /** With no pause over 120 s, and a gain of 15 points or more. */
    public List<Part> charges() {
        return parts(Row::charging, 120, 120).stream()
                .filter(charge -> charge.fall() <= -15)
                .toList();
    }

    /** From one charge to the next, with a fall of 20 points or more. */
    public List<Part> runs() {
        List<Part> charges = parts(Row::charging, 120, 120);
        return IntStream.range(1, charges.size())
                .mapToObj(i -> part(charges.get(i - 1).to(), charges.get(i).from()))
                .filter(run -> run.fall() >= 20)
                .toList();
    }

    public Part part(int from, int to) {
        return new Part(from, to, rows.get(from), rows.get(to));
    }

    private List<Part> parts(Predicate<Row> active, int pauseS, int silenceS) {
        List<Part> parts = new ArrayList<>();
        int from = -1;
        int last = -1;
        for (int i = 0; i <= rows.size(); i++) {
            if (from >= 0
                    && (i == rows.size()
                            || rows.get(i).timeS() - rows.get(i - 1).timeS() > silenceS
                            || rows.get(i).timeS() - rows.get(last).timeS() > pauseS)) {
                parts.add(part(from, last));
                from = -1;
            }
            if (i < rows.size() && active.test(rows.get(i))) {
                from = from < 0 ? i : from;
                last = i;
            }
        }
        return parts;
    }

    private static Row row(String line) {
        String[] cells = line.split(",");
        double[] values = Arrays.stream(cells, 1, 7)
                .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
                .toArray();
        long timeS = LocalDateTime.parse("2021" + "0".repeat(10 - cells[0].length()) + cells[0], DIGITS)
                .toEpochSecond(ZoneOffset.UTC);
        return new Row(timeS, values[0], values[1] == 1, values[2], -values[3] * values[4] / 1000, values[5]);
    }
}
