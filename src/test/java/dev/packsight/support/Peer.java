package dev.packsight.support;

import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;

/** A tool that a benchmark is set beside. It runs as a process of its own, on one thread, in a folder with its input. */
public record Peer(String debianPackage, Path folder) {

    private static final Map<String, String> ONE_THREAD = Map.of("OMP_NUM_THREADS", "1", "OPENBLAS_NUM_THREADS", "1");

    /** Fails, and says what to install, unless this command succeeds. */
    public Peer require(String... command) {
        if (!Command.succeeds(ONE_THREAD, List.of(command))) {
            fail("The peer of this benchmark is missing. On Debian: apt-get install " + debianPackage);
        }
        return this;
    }

    /** Copies a script from the test resources' peers/. */
    public Peer with(String script) throws IOException {
        try (InputStream text = Peer.class.getResourceAsStream("/peers/" + script)) {
            Files.write(folder.resolve(script), text.readAllBytes());
        }
        return this;
    }

    public void writeTable(String file, double[][] rows) throws IOException {
        Files.write(
                folder.resolve(file),
                Arrays.stream(rows)
                        .map(row ->
                                Arrays.stream(row).mapToObj(Double::toString).collect(Collectors.joining(" ")))
                        .toList());
    }

    public double[][] readTable(String file) throws IOException {
        return Files.readAllLines(folder.resolve(file)).stream()
                .map(line -> Arrays.stream(line.trim().split("\\s+"))
                        .filter(cell -> !cell.isEmpty())
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Runs it to its end, and gives what it printed. */
    public String run(String... command) throws IOException {
        return Command.run(folder, ONE_THREAD, List.of(command));
    }

    /** Runs it to its end, and gives the processor seconds that it had used when each of these files appeared. */
    public double[] runUntilEach(List<String> files, String... command) throws IOException {
        Command peer = Command.start(folder, ONE_THREAD, List.of(command));
        Process process = peer.process();
        double[] seconds = new double[files.size()];
        double used = 0;
        for (int reached = 0; reached < seconds.length; LockSupport.parkNanos(10_000_000)) {
            boolean alive = process.isAlive();
            used = process.info()
                    .totalCpuDuration()
                    .map(time -> time.toMillis() / 1e3)
                    .orElse(used);
            if (Files.exists(folder.resolve(files.get(reached)))) {
                seconds[reached++] = used;
            } else if (!alive) {
                fail(peer.output());
            }
        }
        process.onExit().join();
        return seconds;
    }
}
