package dev.packsight.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Writer;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** A simulated 2 GB CSV, and a tenth of it. Run it with -Dtest.heap=512m; the client shares that heap. */
class LargeUploadEvaluation extends UploadTest {
    private static final int ROWS = 30_000_000;

    @TempDir
    private Path folder;

    @Test
    void timeGrowsWithTheRows() throws IOException {
        measure(ROWS / 30);
        double[] tenth = measure(ROWS / 10);
        double[] whole = measure(ROWS);
        System.out.printf(
                "Ten times the rows: %.1f times as long, %.1f times the processor time%n",
                whole[0] / tenth[0], whole[1] / tenth[1]);
    }

    private double[] measure(int rows) throws IOException {
        Path file = folder.resolve("samples.csv");
        write(file, rows);
        String route = "/v1/batteries/" + battery(CAR) + "/samples";
        long cpuBefore = cpuMillis();
        long before = System.nanoTime();
        JsonNode receipt =
                api.send("POST", route, HttpRequest.BodyPublishers.ofFile(file)).ok();
        double[] seconds = {(System.nanoTime() - before) / 1e9, (cpuMillis() - cpuBefore) / 1e3};
        assertThat(counts(receipt)).containsExactly(rows, rows, 0, 0);
        System.out.printf(
                "%,d rows, %.2f GB, heap of %d MB: %.1f s, %.1f s of processor time%n",
                rows, Files.size(file) / 1e9, Runtime.getRuntime().maxMemory() >> 20, seconds[0], seconds[1]);
        return seconds;
    }

    /** An hour's drive and an hour's charge in turn, once a second. */
    private static void write(Path file, int rows) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("time,voltageV,currentA,socPercent,speedKmh,temperatureC,ambientC,odometerKm,altitudeM\n");
            StringBuilder line = new StringBuilder();
            for (int row = 0; row < rows; row++) {
                boolean driving = row / 3600 % 2 == 0;
                int socTenths = driving ? 900 - row % 3600 / 6 : 300 + row % 3600 / 6;
                line.setLength(0);
                line.append(Instant.ofEpochSecond(1_700_000_000L + row));
                tenths(line, 3300 + socTenths * 2 / 3 + random.nextInt(10));
                tenths(line.append(driving ? ",-" : ","), 340 + random.nextInt(40));
                for (int value : new int[] {
                    socTenths,
                    driving ? 700 + random.nextInt(200) : 0,
                    250 + random.nextInt(5),
                    150,
                    1_000_000 + row / 90,
                    5000 + row % 100
                }) {
                    tenths(line, value);
                }
                out.append(line.append('\n'));
            }
        }
    }

    private static void tenths(StringBuilder line, int value) {
        char last = line.charAt(line.length() - 1);
        line.append(last == ',' || last == '-' ? "" : ",")
                .append(value / 10)
                .append('.')
                .append(value % 10);
    }

    private static long cpuMillis() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis();
    }
}
