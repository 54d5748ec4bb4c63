package dev.packsight.storage;

import dev.packsight.support.Api;
import dev.packsight.support.TestData;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import tools.jackson.databind.json.JsonMapper;

/** A month of one of the six vehicles published by South China University of Technology, as lines of CSV. */
record ScutVehicle(String id, int ratedAh, String header, List<String> rows) {

    private static final DateTimeFormatter DIGITS = DateTimeFormatter.ofPattern("uuuuMMddHHmmss");

    static List<ScutVehicle> all() throws IOException {
        List<ScutVehicle> all = new ArrayList<>(List.of(of(1, 150, workbook())));
        for (int number : new int[] {3, 4, 5, 6, 8}) {
            try (InputStream in = new GZIPInputStream(
                    new ByteArrayInputStream(TestData.bytes("scut-fleet/vehicle" + number + ".csv.gz")))) {
                all.add(of(
                        number,
                        number == 8 ? 645 : 160,
                        new String(in.readAllBytes(), StandardCharsets.UTF_8)
                                .lines()
                                .toList()));
            }
        }
        return all;
    }

    static long rowsOf(List<ScutVehicle> vehicles) {
        return vehicles.stream().mapToLong(vehicle -> vehicle.rows().size()).sum();
    }

    void create(Api api) {
        api.put("/v1/battery-types/" + id, Map.of("ratedCapacityAh", ratedAh)).ok();
        api.put("/v1/batteries/" + id, Map.of("type", id)).ok();
    }

    /** The rows as published. */
    byte[] csv(int from, int to) {
        return (header + "\n" + String.join("\n", rows.subList(from, Math.min(to, rows.size()))) + "\n")
                .getBytes(StandardCharsets.UTF_8);
    }

    /** Returns the number of rows that were stored. This client, like that of COPY, does little but write to its socket. */
    long upload(Api api, byte[] csv) {
        try {
            HttpURLConnection http = (HttpURLConnection)
                    URI.create(api.baseUrl() + "/v1/batteries/" + id + "/samples?year=2021&timeZone=Asia/Shanghai")
                            .toURL()
                            .openConnection();
            http.setRequestProperty("Authorization", "Bearer " + api.key());
            http.setRequestProperty("Content-Type", "text/csv");
            http.setDoOutput(true);
            http.setFixedLengthStreamingMode(csv.length);
            http.getOutputStream().write(csv);
            try (InputStream receipt = http.getInputStream()) {
                return JsonMapper.shared()
                        .readTree(receipt.readAllBytes())
                        .get("stored")
                        .asLong();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The rows made ready for COPY: with the battery's id, and a time that PostgreSQL reads. */
    byte[] csvForCopy() {
        StringBuilder csv = new StringBuilder();
        for (String row : rows) {
            int comma = row.indexOf(',');
            LocalDateTime time = LocalDateTime.parse("2021" + "0".repeat(10 - comma) + row.substring(0, comma), DIGITS);
            csv.append(id)
                    .append(',')
                    .append(DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time))
                    .append("+08")
                    .append(row, comma, row.length())
                    .append('\n');
        }
        return csv.toString().getBytes(StandardCharsets.UTF_8);
    }

    private static ScutVehicle of(int number, int ratedAh, List<String> lines) {
        return new ScutVehicle("car-" + number, ratedAh, lines.get(0), lines.subList(1, lines.size()));
    }

    private static List<String> workbook() throws IOException {
        try (ReadableWorkbook book =
                new ReadableWorkbook(TestData.path("scut-fleet/vehicle1.xlsx").toFile())) {
            return book.getFirstSheet().read().stream()
                    .map(row -> row.stream().map(cell -> cell.getRawValue()).collect(Collectors.joining(",")))
                    .toList();
        }
    }
}
