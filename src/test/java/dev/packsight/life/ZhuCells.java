package dev.packsight.life;

import dev.packsight.support.TestData;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;

/** The NCA cells of Zhu et al., Nature Communications 13, 2261 (2022). */
final class ZhuCells {

    private ZhuCells() {}

    /** In the order of their numbers. */
    static List<Logbook> read() {
        SortedMap<Integer, List<Logbook.Entry>> cells = new TreeMap<>();
        double[] timeS = IntStream.range(0, 14).mapToDouble(i -> 120.0 * i).toArray();
        try (BufferedReader lines = new BufferedReader(new InputStreamReader(
                new GZIPInputStream(Files.newInputStream(TestData.path("zhu-nca/rests.csv.gz"))),
                StandardCharsets.UTF_8))) {
            lines.lines().skip(1).forEach(line -> {
                double[] row = Arrays.stream(line.split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray();
                cells.computeIfAbsent((int) row[0], cell -> new ArrayList<>())
                        .add(new Logbook.Entry((int) row[1], row[4], timeS, Arrays.copyOfRange(row, 5, 19), null));
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        List<Logbook> books = new ArrayList<>();
        cells.forEach((cell, entries) -> books.add(new Logbook(
                "cell-%02d".formatted(cell),
                entries,
                entries.stream()
                        .filter(entry -> entry.capacityAh() <= 2.8)
                        .map(Logbook.Entry::cycle)
                        .findFirst()
                        .orElse(null))));
        return books;
    }
}
