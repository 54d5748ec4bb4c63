package dev.packsight.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** A program that a test has started. Closing it ends it. */
public record Command(Process process, Path log) implements AutoCloseable {

    public static Command start(Path directory, Map<String, String> environment, List<String> words)
            throws IOException {
        Path log = Files.createTempFile("command", ".log");
        ProcessBuilder builder = new ProcessBuilder(words)
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().keySet().removeIf(name -> name.matches("(PACKSIGHT|SPRING|SERVER|LISTEN)_.*"));
        builder.environment().putAll(environment);
        return new Command(builder.start(), log);
    }

    /** Runs a program that must succeed, and returns what it printed. */
    public static String run(Path directory, Map<String, String> environment, List<String> words) throws IOException {
        try (Command command = start(directory, environment, words)) {
            assertThat(command.exitCode())
                    .as(() -> words + " printed " + command.output())
                    .isZero();
            return command.output();
        }
    }

    /** Whether the program is installed and ends well. */
    public static boolean succeeds(Map<String, String> environment, List<String> words) {
        try (Command command = start(Path.of("."), environment, words)) {
            return command.exitCode() == 0;
        } catch (IOException notInstalled) {
            return false;
        }
    }

    public int exitCode() {
        await().atMost(Duration.ofMinutes(20)).until(() -> !process.isAlive());
        return process.exitValue();
    }

    public String output() {
        try {
            return Files.readString(log);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        process.destroyForcibly().onExit().join();
        Files.delete(log);
    }
}
