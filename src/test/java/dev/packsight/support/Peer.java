package dev.packsight.support;

import static org.assertj.core.api.Assertions.assertThat;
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

    /** Fails, and says what to install, unless this command succeeds. */
    public Peer require(String... command) {
        try {
            if (start(command).onExit().join().exitValue() == 0) {
                return this;
            }
        } catch (IOException absent) {
            return fail(advice(), absent);
        }
        return fail(advice());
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
        int status = start(command).onExit().join().exitValue();
        String output = Files.readString(folder.resolve("output"));
        assertThat(status).as(output).isZero();
        return output;
    }

    /** Runs it to its end, and gives the processor seconds that it had used when each of these files appeared. */
    public double[] runUntilEach(List<String> files, String... command) throws IOException {
        Process process = start(command);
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
                fail(Files.readString(folder.resolve("output")));
            }
        }
        process.onExit().join();
        return seconds;
    }

    private Process start(String... command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("output").toFile());
        builder.environment().putAll(Map.of("OMP_NUM_THREADS", "1", "OPENBLAS_NUM_THREADS", "1"));
        Process process = builder.start();
        process.getOutputStream().close();
        return process;
    }

    private String advice() {
        return "The peer of this benchmark is missing. On Debian: apt-get install " + debianPackage;
    }
}
