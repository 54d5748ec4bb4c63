package dev.packsight.fade;

import dev.packsight.support.Api;
import dev.packsight.support.TestData;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;

/** A published table of check-ups, to be uploaded in parts. The first column is the battery. */
record CheckupTable(List<String> header, List<String[]> rows) {
    static CheckupTable read(String file) throws IOException {
        try (InputStream raw = Files.newInputStream(TestData.path(file));
                InputStream in = file.endsWith(".gz") ? new GZIPInputStream(raw) : raw) {
            List<String[]> lines = new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .map(line -> line.split(","))
                    .toList();
            return new CheckupTable(List.of(lines.get(0)), lines.subList(1, lines.size()));
        }
    }

    CheckupTable where(Predicate<String[]> kept) {
        return new CheckupTable(header, rows.stream().filter(kept).toList());
    }

    CheckupTable part(int from, int to) {
        return new CheckupTable(header, rows.subList(from, Math.min(to, rows.size())));
    }

    CheckupTable of(String battery) {
        return where(row -> row[0].equals(battery));
    }

    List<String> batteries() {
        return rows.stream().map(row -> row[0]).distinct().toList();
    }

    double number(String[] row, String column) {
        return Double.parseDouble(row[header.indexOf(column)]);
    }

    double[] column(String column) {
        return rows.stream().mapToDouble(row -> number(row, column)).toArray();
    }

    void upload(Api api, String type) {
        String csv = String.join(",", header) + "\n"
                + rows.stream().map(row -> String.join(",", row)).collect(Collectors.joining("\n"));
        api.upload("/v1/checkups?type=" + type, csv.getBytes(StandardCharsets.UTF_8))
                .ok();
    }
}
