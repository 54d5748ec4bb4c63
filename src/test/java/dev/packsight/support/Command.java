package dev.packsight.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** A program that a test has started, with none of this run's settings and no input. Closing it ends it. */
public record Command(Process process, Path log) implements AutoCloseable {

    public static Command start(Path directory, Map<String, String> environment, List<String> words)
            throws IOException {
        Path log = Files.createTempFile("command", ".log");
        log.toFile().deleteOnExit();
        return start(directory, environment, words, log);
    }

    /** Adds what it prints to a log that is kept. */
    static Command start(Path directory, Map<String, String> environment, List<String> words, Path log)
            throws IOException {
        ProcessBuilder builder = new ProcessBuilder(words)
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
        builder.environment().keySet().removeIf(name -> name.matches("(PACKSIGHT|SPRING|SERVER|MANAGEMENT|LISTEN)_.*"));
        builder.environment().putAll(environment);
        Process process = builder.start();
        process.getOutputStream().close();
        return new Command(process, log);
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
        return process.onExit().orTimeout(1, TimeUnit.HOURS).join().exitValue();
    }

    public String output() {
        try {
            // The program may be in the middle of a character.
            return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
